export { Invalid, type Codec, type Notation } from './codec.js';
export { codecs, type ScalarType } from './codecs.js';
export { writeLocalDateTime } from './datetime.js';
export { enumeration } from './enumeration.js';
export { compareDecimals } from './numeral.js';
