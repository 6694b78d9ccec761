import { z } from 'zod';
import { POSTCODE, USERNAME } from './shared.js';

const positive = z.coerce.number().int().min(1);
const text = z.string().min(1).max(80);

export const articlePath = z.object({ id: positive });
export const articleQuery = z.object({ page: positive.default(1) });
export const registration = z.object({
  name: text,
  username: z.string().regex(USERNAME),
  email: z.email(),
  age: z.coerce.number().int().min(18).max(120),
  'address.city': text,
  'address.postcode': z.string().regex(POSTCODE),
});
