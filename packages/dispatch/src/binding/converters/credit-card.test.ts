import { expect, it } from 'vitest';
import { Invalid } from './codec.js';
import { readCreditCard } from './credit-card.js';

it.each(['4730291846573025', '4730291846573042', '0000000000000000', '18', '4730x2918x4657x3024'])(
  'refuses %s',
  (text) => {
    expect(readCreditCard(text)).toStrictEqual(new Invalid('converter.creditCard.invalidCreditCard'));
  },
);

it('reads full-width digits and no-break spaces', () => {
  expect(readCreditCard('４７３０\u00a02918\u00a04657\u00a03024')).toBe('4730291846573024');
});
