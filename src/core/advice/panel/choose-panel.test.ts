import { describe, expect, test } from 'vitest';
import { choosePanel } from './choose-panel.ts';
import { describePanel } from './describe-panel.ts';
import { markerPoolOf } from './marker-pool.ts';
import { spreadEvenly } from './spacing.ts';
import { foundersAt, mapOf, uniformFrom } from './testing/dense-founders.ts';

const GOAL = { recipient: 'R', donors: [], targets: [], background: 'all', windowCm: 10 };
const everyCm = (chromosomes) => mapOf(chromosomes, 101, (at) => at);
const gene = (marker, more = {}) => ({ kind: 'source', name: 'gene', marker, sources: ['D'], ...more });
const names = (panel, role?) => panel.markers.filter((each) => !role || each.role === role).map(({ marker }) => marker);

function poolOf({ map = everyCm(1), differs = () => true, recipients = ['R'], donors = ['D'], ...goal }) {
  const population = foundersAt(map, [...recipients, ...donors], (id, entry) => id !== 'R' && differs(entry, id));
  return markerPoolOf(population, { ...GOAL, ...goal }, { recipients, donors });
}
const panelOf = (size, scene = {}, choices = {}) =>
  choosePanel(poolOf(scene), { size, pinned: [], barred: [], ...choices });

describe('the background', () => {
  test('five markers on 100 cM lie 20 cM apart, and 10 cM from the ends', () => {
    const panel = panelOf(5);
    expect(names(panel)).toEqual(['1_10', '1_30', '1_50', '1_70', '1_90']);
    expect(panel.coverage).toEqual([{ pair: ['R', 'D'], markers: 5, longestIntervalCm: 20, shareNear: 1 }]);
  });

  test('like chromosomes share the markers as equally as their number allows', () => {
    const counts = [...Map.groupBy(panelOf(33, { map: everyCm(10) }).markers, (each) => each.chromosome).values()];
    expect(counts.map(({ length }) => length).sort()).toEqual([3, 3, 3, 3, 3, 3, 3, 4, 4, 4]);
  });

  test('a marker that tells every recipient from every donor is worth several that do not', () => {
    const differs = ({ positionCm }, id) => (id === 'R2' ? positionCm % 10 !== 2 : id === 'D' || positionCm % 5 === 2);
    const panel = panelOf(5, { recipients: ['R', 'R2'], donors: ['D', 'E'], differs });
    expect(panel.coverage.map(({ markers }) => markers)).toEqual([5, 5, 5, 5]);
  });

  test('donors that share no marker each get their own, evenly', () => {
    const panel = panelOf(10, {
      donors: ['D', 'E'],
      differs: ({ positionCm }, id) => (positionCm % 2 === 0) === (id === 'D'),
    });
    expect(panel.coverage.map(({ markers }) => markers)).toEqual([5, 5]);
    for (const { longestIntervalCm } of panel.coverage) expect(longestIntervalCm).toBeLessThanOrEqual(24);
  });

  test('with no recipient, every two lines are told apart', () => {
    const differs = ({ positionCm }, id) => positionCm % 3 === 'DEF'.indexOf(id);
    const panel = panelOf(9, { recipients: [], donors: ['D', 'E', 'F'], recipient: null, background: 'none', differs });
    expect(panel.pairs).toHaveLength(3);
    for (const { markers } of panel.coverage) expect(markers).toBeGreaterThanOrEqual(5);
  });

  test('only carrier chromosomes are covered if the goal asks for no others', () => {
    const panel = panelOf(8, { map: everyCm(3), background: 'carriers', targets: [gene('2_50')] });
    expect(panel.markers.map(({ chromosome }) => chromosome).join('')).toBe('22222222');
  });

  test('where the founders are alike is a gap, with a marker at each of its ends', () => {
    const differs = ({ chromosome, positionCm }) => chromosome === '1' && (positionCm <= 30 || positionCm >= 70);
    const panel = panelOf(6, { map: everyCm(2), differs });
    expect(panel.gaps).toEqual([
      { chromosome: '1', startCm: 30, endCm: 70, pairs: [['R', 'D']] },
      { chromosome: '2', startCm: 0, endCm: 100, pairs: [['R', 'D']] },
    ]);
    expect(names(panel)).toEqual(expect.arrayContaining(['1_30', '1_70']));
  });

  /** The cost that `spreadEvenly` minimises, from its definition: 12 times the integral of the squared distance. */
  function costOf(sites, pairs) {
    let cost = 0;
    for (let pair = 0; pair < pairs; pair++) {
      const own = sites.filter(({ informative }) => informative[pair]);
      for (let x = 0.5; x < 100; x++) cost += Math.min(200, ...own.map((s) => Math.abs(s.positionCm - x))) ** 2;
    }
    return 12 * cost;
  }
  const subsets = (items, size) =>
    size === 0
      ? [[]]
      : items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));

  test.each([
    [1, 1.001],
    [3, 1.15],
  ])('for %i pairs the spacing is within a factor %f of the best of all subsets', (pairs, factor) => {
    for (let seed = 0; seed < 20; seed++) {
      const random = uniformFrom(seed);
      const site = (at) => ({
        positionCm: Math.floor(100 * random()),
        informative: Array.from({ length: pairs }, (_, pair) => pair === at % pairs || random() < 0.5),
      });
      const fixed = seed % 2 ? [site(0)] : [];
      const free = Array.from({ length: 11 }, (_, at) => site(at)).sort((a, b) => a.positionCm - b.positionCm);
      const [chosen] = spreadEvenly([{ startCm: 0, endCm: 100, fixed, free }], 4);
      const least = Math.min(...subsets(free, 4).map((some) => costOf([...fixed, ...some], pairs)));
      expect(new Set(chosen).size).toBe(4);
      expect(costOf([...fixed, ...chosen], pairs) / least).toBeLessThan(factor);
    }
  });
});

describe('a target', () => {
  test('has its own marker, and the last one within the drag allowed on each side', () => {
    const panel = panelOf(7, { targets: [gene('1_40', { window: { leftCm: 5, rightCm: 20 } })] });
    expect([names(panel, 'target'), names(panel, 'flank')]).toEqual([['1_40'], ['1_35', '1_60']]);
  });

  test('is flanked by markers of its own donor', () => {
    const differs = ({ positionCm }, id) => id === 'E' || positionCm % 4 === 0;
    expect(names(panelOf(7, { donors: ['D', 'E'], differs, targets: [gene('1_40')] }), 'flank')).toEqual([
      '1_32',
      '1_48',
    ]);
  });

  test('given by allele takes as its donor the founder that has the allele', () => {
    const differs = ({ positionCm }, id) => (id === 'E' ? positionCm !== 40 : positionCm % 4 === 0);
    const targets = [{ kind: 'allele', name: 'gene', marker: '1_40', allele: 'G' }];
    expect(names(panelOf(7, { donors: ['D', 'E'], differs, targets }), 'flank')).toEqual(['1_32', '1_48']);
  });

  test('gets a flank outside the window too where that is nearer its edge than the last one inside', () => {
    const flanks = (nextCm) => {
      const differs = ({ positionCm }) => positionCm <= 44 || positionCm >= nextCm;
      return names(panelOf(7, { differs, targets: [gene('1_40')] }), 'flank');
    };
    expect(flanks(52)).toEqual(['1_30', '1_44', '1_52']);
    expect(flanks(65)).toEqual(['1_30', '1_44']);
  });

  test('is flanked at each recipient’s own window', () => {
    const recipients = [{ name: 'R' }, { name: 'R2', options: { windowCm: 20 } }];
    const population = foundersAt(everyCm(1), ['R', 'R2', 'D'], (id) => id === 'D');
    const goal = { ...GOAL, recipients, targets: [gene('1_40')] };
    const pool = markerPoolOf(population, goal, { recipients: ['R', 'R2'], donors: ['D'] });
    expect(names(choosePanel(pool, { size: 7, pinned: [], barred: [] }), 'flank')).toEqual([
      '1_20',
      '1_30',
      '1_50',
      '1_60',
    ]);
  });

  test('that nothing can flank says so', () => {
    const panel = panelOf(7, { differs: ({ positionCm }) => positionCm <= 20, targets: [gene('1_20')], windowCm: 15 });
    expect(panel.notes).toEqual(['No marker within 10 cM of the right end of gene’s window tells R from D.']);
  });

  test('with no marker that shows its origin is bracketed, as an interval is', () => {
    const differs = ({ positionCm }) => Math.abs(positionCm - 40) > 2;
    expect(names(panelOf(7, { differs, targets: [gene('1_40')] }), 'target')).toEqual(['1_37', '1_40', '1_43']);
    const qtl = { kind: 'interval', name: 'qtl', chromosome: '1', startCm: 40, endCm: 55, sources: ['D'] };
    expect(names(panelOf(7, { targets: [qtl] }), 'target')).toEqual(['1_40', '1_55']);
  });
});

describe('the user’s choices', () => {
  test('a pinned marker stays and the rest make room, and a barred one gives way to its neighbour', () => {
    expect(names(panelOf(3, {}, { pinned: ['1_0'] }))).toEqual(['1_0', '1_40', '1_80']);
    expect(names(panelOf(7, { targets: [gene('1_40')] }, { barred: ['1_50'] }), 'flank')).toEqual(['1_30', '1_49']);
  });

  test('a panel cannot be larger than the informative markers, or smaller than the targets and pins', () => {
    const few = panelOf(50, { differs: ({ positionCm }) => positionCm % 20 === 0 });
    expect([few.markers.length, few.notes]).toEqual([6, [expect.stringContaining('6 of the 50')]]);
    expect(() => panelOf(1, { targets: [gene('1_40')] }, { pinned: ['1_3'] })).toThrow('alone take 2 markers');
    expect(panelOf(2, { targets: [gene('1_40')] }).notes.at(-1)).toContain('They need a panel of 3');
  });

  test('a misspelt or contradictory choice is refused by name', () => {
    expect(() => panelOf(5, {}, { barred: ['snp'] })).toThrow(/snp.*not on the map/);
    expect(() => panelOf(5, {}, { barred: ['1_1'], pinned: ['1_1'] })).toThrow(/1_1.*both pinned and barred/);
    expect(() => panelOf(5, { differs: () => null })).toThrow('No marker that may be used tells R from D');
  });

  test('a stored panel is judged against the goal as it is now', () => {
    const stored = { size: 3, pinned: [], barred: [], markers: ['1_10', '1_90', 'gone'] };
    expect(describePanel(poolOf({ targets: [gene('1_50')] }), stored).notes).toEqual(
      expect.arrayContaining(['No marker within 10 cM of gene tells R from D.', expect.stringContaining('gone')]),
    );
  });
});
