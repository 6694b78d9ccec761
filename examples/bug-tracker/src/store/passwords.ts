import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** A hash names its scheme, so that a later one can have another cost. */
const SCHEME = 'scrypt-1';
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  return [SCHEME, salt, (await derive(password, salt)).toString('base64url')].join('$');
}

/** Without a hash it does the same work, so that an unknown user is refused no faster than a wrong password. */
export async function verifyPassword(password: string, hash = ''): Promise<boolean> {
  const [scheme, salt = '', key = ''] = hash.split('$');
  const derived = await derive(password, salt);
  return scheme === SCHEME && timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose a letter such as ü.
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
}
