import { describe, expect, it } from 'vitest';
import { codecs, Invalid, writeLocalDateTime } from './index.js';

const { read, write } = codecs.datetime;
const notation = (locale, timeZone = 'Europe/Berlin', prefer = 'locale') => ({ locale, timeZone, prefer });

describe('dates with a time', () => {
  it.each([
    ['en-US', '2021-09-14T10:30:00Z', '2021-09-14T10:30Z'],
    ['en-US', '2021-09-14T10:30:15.123456-04:00', '2021-09-14T14:30:15.123Z'],
    ['en-US', '20210914T103000+0530', '2021-09-14T05:00Z'],
    ['en-US', '2021-09-14T10:30', '2021-09-14T08:30Z'],
    ['en-US', '2021-09-14 10:30:00+00', '2021-09-14T10:30Z'],
    ['en-US', '2021-09-14', '2021-09-13T22:00Z'],
    ['en-US', '9/14/2021 12:05 AM', '2021-09-13T22:05Z'],
    ['en-US', '9/14/2021, 12:05 p.m.', '2021-09-14T10:05Z'],
    ['en-US', 'September 14, 2021 at 3pm', '2021-09-14T13:00Z'],
    ['en-US', 'Tue, 14 Sep 2021 10:30:00 GMT', '2021-09-14T10:30Z'],
    ['de-DE', '14.09.2021 15:30', '2021-09-14T13:30Z'],
    ['fr-FR', '14 septembre 2021 à 15h30', '2021-09-14T13:30Z'],
    ['fi-FI', '14.9.2021 klo 15.30', '2021-09-14T13:30Z'],
    ['zh-CN', '2021/9/14 下午3:30', '2021-09-14T13:30Z'],
    ['ar-EG', '١٤/٩/٢٠٢١، ٣:٣٠ م', '2021-09-14T13:30Z'],
    ['de-DE', '31.10.2021 02:30', '2021-10-31T00:30Z'],
  ])('reads %s %s as %s', (locale, text, expected) => {
    expect(read(text, notation(locale))).toStrictEqual(new Date(expected));
  });

  it.each([
    '2021-03-28T02:30',
    '3/28/2021 2:30 AM',
    '2021-02-30T10:00Z',
    '2021-09-14T24:00',
    '2021-09-14T10:60',
    '2021-09-14T10:30+25:00',
    '2021-09-14T10:30:00 02:00',
    '+275760-09-13T00:01Z',
    '9/14/2021 13:00 PM',
    '9/14/2021 10',
    '9/14/2021 10.30',
    '9/14/202110:30',
    '9/14/2021 10:30 EST',
    '10:30',
  ])('refuses %s in Berlin', (text) => {
    expect(read(text, notation('en-US'))).toStrictEqual(new Invalid('converter.date.invalidDate'));
  });

  it.each([
    ['en-US', '2021-09-14T13:30Z', '09/14/2021 3:30 PM'],
    ['de-DE', '2021-09-14T13:30:00.050Z', '14.09.2021 15:30:00.050'],
    ['de-DE', '2021-10-31T00:30Z', '31.10.2021 02:30 +02:00'],
    ['de-DE', '2021-10-31T01:30Z', '31.10.2021 02:30 +01:00'],
  ])('writes %s %s as %s', (locale, instant, expected) => {
    const value = new Date(instant);
    expect(write(value, notation(locale))).toBe(expected);
    expect(write(value, notation(locale, 'Europe/Berlin', 'machine'))).toBe(value.toISOString());
  });

  it.each([
    ['America/New_York', '2021-11-07T06:00Z'],
    ['America/New_York', '2021-03-14T07:00Z'],
    ['America/New_York', '1883-11-18T17:00Z'],
    ['Australia/Lord_Howe', '2021-04-03T15:00Z'],
    ['America/Sao_Paulo', '2018-02-18T02:00Z'],
    ['Pacific/Apia', '2011-12-30T10:00Z'],
  ])('gives back each minute around the change of clocks in %s at %s', (timeZone, change) => {
    for (const locale of ['en-US', 'ar-EG', 'sv-SE', 'fi-FI']) {
      const zoned = notation(locale, timeZone);
      for (let minutes = -65; minutes <= 65; minutes++) {
        const value = new Date(Date.parse(change) + minutes * 60_000);
        expect(read(write(value, zoned), zoned)).toStrictEqual(value);
      }
    }
  });

  it.each([
    ['2021-09-14T02:30Z', '2021-09-13T22:30'],
    ['2021-09-14T02:30:05Z', '2021-09-13T22:30:05'],
    ['2021-09-14T02:30:00.007Z', '2021-09-13T22:30:00.007'],
    ['+010001-01-01T00:00Z', ''],
    ['never', ''],
  ])('writes %s for a datetime-local input as %j', (instant, expected) => {
    expect(writeLocalDateTime(new Date(instant), 'America/New_York')).toBe(expected);
  });
});
