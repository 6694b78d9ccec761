import { expect, it } from 'vitest';
import { Invalid } from './codec.js';
import { readEmail } from './email.js';

it.each(['"Lee, Ann" <ann@example.org>', '<ann@example.org>', ' ann@example.org\n'])(
  'finds the address in %j',
  (text) => {
    expect(readEmail(text)).toBe('ann@example.org');
  },
);

it.each([
  'ann',
  'ann..lee@example.org',
  'ann@example-.org',
  'ann@example.org\r\nBcc: bob@example.org',
  'Ann\r\n <ann@example.org>',
  'bob@example.org <ann@example.org>',
  'ann\u202e@example.org',
  `${'a'.repeat(65)}@example.org`,
  `ann@${'a'.repeat(64)}.org`,
  `ann@${'a.'.repeat(125)}org`,
])('refuses %j', (text) => expect(readEmail(text)).toBeInstanceOf(Invalid));
