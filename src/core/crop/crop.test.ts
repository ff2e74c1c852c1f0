import { describe, expect, it } from 'vitest';
import { seededRandom } from '../genome/random.ts';
import { dateAfter, describeDateAfter, generationsBy, NO_CALENDAR, timetableOf } from './calendar.ts';
import { cropSchema } from './crop.ts';
import { drawSeeds, pollinationsFor } from './pollinations.ts';
import { CROP_PRESETS, cropNamed } from './presets.ts';

describe('presets', () => {
  it('are all crops that a project can store', () => {
    expect(CROP_PRESETS.map((crop) => cropSchema.parse(crop))).toEqual(CROP_PRESETS);
  });

  it('are found by the names that breeders use', () => {
    expect(['Bread_Wheat', 'corn', 'common-bean'].map((name) => cropNamed(name).name)).toEqual([
      'wheat',
      'maize',
      'common bean',
    ]);
    expect(() => cropNamed('constructor')).toThrow(/no preset.*soybean/);
  });

  it('refuse an autopolyploid with its cause', () => {
    expect(() => cropNamed('Alfalfa')).toThrow(/autopolyploid/);
  });
});

describe('pollinations', () => {
  const soybean = { seedsPerPollination: 1.5, takeRate: 0.6 };

  it('allow for failures: 4 pods come from 9 pollinations 90.1% of the time, and from 8 only 82.6%', () => {
    expect(pollinationsFor(10, soybean)).toBe(9);
  });

  it('need no allowance where none fails', () => {
    expect(pollinationsFor(100, { seedsPerPollination: 30, takeRate: 1 })).toBe(4);
  });

  it('reach thousands of seeds with a few per cent to spare', () => {
    // 8,000 takes: a mean of 13,333 pollinations, and 1.28 standard deviations of 94.
    expect(Math.abs(pollinationsFor(20_000, soybean) - 13_454)).toBeLessThan(3);
  });

  it('yield the stated mean, failures included', () => {
    const random = seededRandom(1);
    const yields = Array.from({ length: 4000 }, () => drawSeeds(40, soybean, random));
    expect(yields.reduce((a, b) => a + b) / yields.length).toBeCloseTo(60, 0);
  });
});

describe('the calendar', () => {
  const thrice = { start: '2027-01-31', generationsPerYear: 3, seasons: [] };
  const seasons = [
    { name: 'winter nursery', month: 11 },
    { name: 'summer', month: 5 },
  ];

  it('counts months from the start, and keeps within short ones', () => {
    expect([0, 1, 2, 7].map((count) => dateAfter(thrice, count))).toEqual([
      '2027-01-31',
      '2027-05-31',
      '2027-09-30',
      '2029-05-31',
    ]);
    expect(dateAfter({ ...thrice, generationsPerYear: 0.2 }, 3)).toBe('2042-01-31');
  });

  it('waits for a named season', () => {
    expect([0, 1, 2].map((count) => describeDateAfter({ ...thrice, seasons }, count))).toEqual([
      'summer, May 2027',
      'winter nursery, Nov 2027',
      'summer, May 2028',
    ]);
  });

  it('turns a deadline into the generations that fit', () => {
    expect(['2026-01-01', '2029-05-30', '2029-05-31'].map((date) => generationsBy(thrice, date))).toEqual([0, 6, 7]);
  });

  it('moves on with each generation, and with each that was missed', () => {
    const calendar = { ...NO_CALENDAR, start: '2027-01-01', generationsAtStart: 1 };
    expect(timetableOf(thrice, calendar, 3, '2027-02-01')?.start).toBe('2027-09-01');
    expect(timetableOf(thrice, calendar, 3, '2028-02-01')?.start).toBe('2028-01-01');
  });
});
