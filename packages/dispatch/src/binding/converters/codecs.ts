import { readBoolean } from './boolean.js';
import { writeAny, type Codec } from './codec.js';
import { readCreditCard } from './credit-card.js';
import { readDate, writeDate } from './date.js';
import { readDateTime, writeDateTime } from './datetime.js';
import { readEmail } from './email.js';
import {
  readBigint,
  readDecimal,
  readInteger,
  readNumber,
  readPercentage,
  writeNumber,
  writePercentage,
} from './numbers.js';

/** The types of field that are read from one piece of text. */
export type ScalarType =
  | 'string'
  | 'integer'
  | 'number'
  | 'bigint'
  | 'decimal'
  | 'percentage'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'email'
  | 'creditCard';

/** The converter and formatter of each type. */
export const codecs: Record<ScalarType, Codec> = {
  string: { read: (text) => text, write: writeAny },
  integer: { read: readInteger, write: writeNumber },
  number: { read: readNumber, write: writeNumber },
  bigint: { read: readBigint, write: writeNumber },
  decimal: { read: readDecimal, write: writeNumber },
  percentage: { read: readPercentage, write: writePercentage },
  boolean: { read: readBoolean, write: writeAny },
  date: { read: readDate, write: writeDate },
  datetime: { read: readDateTime, write: writeDateTime },
  email: { read: readEmail, write: writeAny },
  creditCard: { read: readCreditCard, write: writeAny },
};
