import { afterEach, describe, expect, it, vi } from 'vitest';
import { codecs, Invalid } from './index.js';

const { read, write } = codecs.date;
const notation = (locale, prefer = 'locale') => ({ locale, timeZone: 'America/Los_Angeles', prefer });
const invalid = new Invalid('converter.date.invalidDate');

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe('dates', () => {
  it('shows 2025-03-01 again as 1 March on a server west of UTC', () => {
    vi.stubEnv('TZ', 'America/Los_Angeles');
    expect(new Date('2025-03-01').getDate()).toBe(28);
    const value = read('2025-03-01', notation('en-US'));
    expect(write(value, notation('en-US'))).toBe('03/01/2025');
    expect(write(value, notation('de-DE'))).toBe('01.03.2025');
    expect(write(value, notation('de-DE', 'machine'))).toBe('2025-03-01');
  });

  it.each([
    ['en-US', '20210914', '2021-09-14'],
    ['en-GB', 'the 14th of September 2021', '2021-09-14'],
    ['fr-FR', '1er mars 2021', '2021-03-01'],
    ['de-DE', '14 October 2021', '2021-10-14'],
    ['nl-NL', '14dec2021', '2021-12-14'],
    ['es-ES', 'mar, 2 mar 2021', '2021-03-02'],
    ['ja-JP', '２０２１年９月１４日(火)', '2021-09-14'],
    ['zu-ZA', '10/3/21', '2021-10-03'],
    ['en-US', '2/29/2000', '2000-02-29'],
    ['en-US', '2/29/1900', invalid],
    ['en-US', 'Monday, September 14, 2021', invalid],
    ['en-US', 'Sep Oct 14 2021', invalid],
    ['en-US', '14/9/2021', invalid],
    ['en-US', '9/14', invalid],
    ['en-US', '9/14/021', invalid],
    ['en-US', '9//14/2021', invalid],
    ['en-US', '9/14/2021-', invalid],
    ['en-US', '4th 9 2021', invalid],
    ['en-US', '0000-01-01', invalid],
    ['ja-JP', '14 Sep 21', invalid],
    ['ja-JP', '9/4/2021', invalid],
  ])('reads %s %s as %o', (locale, text, expected) => expect(read(text, notation(locale))).toStrictEqual(expected));

  it.each(
    'en-US en-IN de-DE fr-FR es-ES pt-BR ca-ES ru-RU pl-PL cs-CZ fi-FI hu-HU el-GR tr-TR he-IL ar-EG hi-IN th-TH fa-IR vi-VN ja-JP zh-HK ko-KR'.split(
      ' ',
    ),
  )('reads what Intl writes in %s', (locale) => {
    for (const dateStyle of ['full', 'long', 'medium']) {
      const format = new Intl.DateTimeFormat(locale, { dateStyle, calendar: 'gregory', timeZone: 'UTC' });
      for (let month = 0; month < 12; month++) {
        const date = new Date(Date.UTC(2021, month, 3));
        expect(read(format.format(date), notation(locale)), format.format(date)).toBe(date.toISOString().slice(0, 10));
      }
    }
  });

  it('puts a two-digit year within 80 years before today and 20 after', () => {
    vi.setSystemTime('2030-06-15T12:00Z');
    expect(read('6/15/50', notation('en-US'))).toBe('2050-06-15');
    expect(read('6/16/50', notation('en-US'))).toBe('1950-06-16');
  });

  it("refuses a year of the locale's own calendar rather than take it as Gregorian", () => {
    expect(read('14/9/2564', notation('th-TH'))).toStrictEqual(invalid);
    expect(read('14/9/64', notation('th-TH'))).toStrictEqual(invalid);
    expect(read('۱۴۰۰/۶/۲۳', notation('fa-IR'))).toStrictEqual(invalid);
    expect(write('2564-09-14', notation('th-TH'))).toBe('2564-09-14');
  });
});
