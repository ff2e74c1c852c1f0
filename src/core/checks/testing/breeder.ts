import { type Call, tabulateCalls } from '../../genome/calls.ts';
import type { Goal } from '../../goal/goal.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Programme } from '../../population/programme.ts';

export type Plant = [Uint8Array, Uint8Array];

export interface Setting {
  chromosomes: number;
  markersEach: number;
  lengthCm: number;
  wrong: number;
  /** The share of heterozygotes read as either homozygote. */
  undercalled: number;
  missing: number;
}

const USUAL: Setting = { chromosomes: 10, markersEach: 30, lengthCm: 150, wrong: 0.005, undercalled: 0, missing: 0.03 };
const BASES = [
  ['A', 'G'],
  ['C', 'T'],
  ['A', 'T'],
];

/** A simulated nursery and lab for the checks' tests and benchmark, written apart from the product's simulator. */
export class Breeder {
  readonly setting: Setting;
  readonly plants = new Map<string, Plant>();
  readonly pedigree: PedigreeEntry[] = [];
  readonly markers: string[];
  private state: number;

  constructor(seed: number, setting: Partial<Setting> = {}) {
    this.setting = { ...USUAL, ...setting };
    this.state = Math.imul(seed + 1, 0x9e3779b1);
    this.markers = Array.from({ length: this.setting.chromosomes * this.setting.markersEach }, (_, m) => `m${m}`);
    this.line('RP', 0);
    this.line('DP', 0.7);
  }

  /** Mulberry32. */
  random(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let t = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  }

  get(id: string): Plant {
    const plant = this.plants.get(id);
    if (plant === undefined) throw new Error(`No plant ${id}`);
    return plant;
  }

  /** An inbred line that differs from the recipient at a share of the markers. */
  line(id: string, differing: number): string {
    const haplotype = Uint8Array.from(this.markers, () => (this.random() < differing ? 1 : 0));
    this.plants.set(id, [haplotype, haplotype]);
    return id;
  }

  gamete(plant: Plant): Uint8Array {
    const { markersEach, lengthCm } = this.setting;
    const r = (1 - Math.exp(-lengthCm / (markersEach - 1) / 50)) / 2;
    const gamete = new Uint8Array(this.markers.length);
    let side = 0;
    for (let m = 0; m < gamete.length; m++) {
      if (this.random() < (m % markersEach === 0 ? 0.5 : r)) side ^= 1;
      gamete[m] = plant[side][m];
    }
    return gamete;
  }

  progeny(parent1: string, parent2: string, how: Partial<PedigreeEntry> = {}): Plant {
    let plant: Plant = [this.gamete(this.get(parent1)), this.gamete(this.get(parent2))];
    for (let step = 0; step < (how.selfings ?? 0); step++) plant = [this.gamete(plant), this.gamete(plant)];
    if (!how.doubledHaploid) return plant;
    const doubled = this.gamete(plant);
    return [doubled, doubled];
  }

  /** Makes plants and enters them in the pedigree. */
  family(name: string, parent1: string, parent2: string, size: number, how: Partial<PedigreeEntry> = {}): string[] {
    return Array.from({ length: size }, (_, index) => {
      const id = `${name}-${index + 1}`;
      this.plants.set(id, this.progeny(parent1, parent2, how));
      this.pedigree.push({ id, parent1, parent2, ...how });
      return id;
    });
  }

  /** The plants with the least donor genome among those that carry the donor's allele at a marker. */
  select(ids: string[], target: number, count: number): string[] {
    const donor = (id: string): number => this.get(id).reduce((sum, side) => sum + side.reduce((a, b) => a + b, 0), 0);
    const carriers = ids.filter((id) => this.get(id).some((side) => side[target] === 1));
    return carriers.sort((a, b) => donor(a) - donor(b)).slice(0, count);
  }

  /** Those with the most neighbouring donor alleles on opposite haplotypes first, as in stacking linked genes. */
  inRepulsion(ids: string[]): string[] {
    const switches = (id: string): number => {
      const [first, second] = this.get(id);
      return first.filter((allele, m) => allele !== second[m]).filter((allele, at, all) => allele === 1 - all[at - 1])
        .length;
    };
    return ids.toSorted((a, b) => switches(b) - switches(a));
  }

  /** A marker at which the donor differs from the recipient, at or after `from`. */
  polymorphic(from: number, accept: (marker: number) => boolean = () => true): number {
    return this.get('DP')[0].findIndex((allele, marker) => marker >= from && allele === 1 && accept(marker));
  }

  /** One import for each list of ids. `alter` may change a call on its way from the lab. */
  programme(
    batches: string[][],
    alter: (call: Call, id: string, marker: number, batch: number) => Call | null = (call) => call,
  ): Programme {
    const { markersEach, lengthCm, wrong, undercalled, missing } = this.setting;
    const callOf = (id: string, marker: number, batch: number): Call | null => {
      if (this.random() < missing) return null;
      const [first, second] = this.get(id);
      let dose = first[marker] + second[marker];
      if (dose === 1 && undercalled > 0 && this.random() < undercalled) dose = this.random() < 0.5 ? 0 : 2;
      if (this.random() < wrong) dose = (dose + (this.random() < 0.5 ? 1 : 2)) % 3;
      const bases = BASES[marker % 3];
      return alter(
        { first: bases[dose === 2 ? 1 : 0], second: bases[dose === 0 ? 0 : 1], phased: false },
        id,
        marker,
        batch,
      );
    };
    return {
      batches: batches.map((ids, batch) => ({
        name: `import${batch + 1}.csv`,
        table: tabulateCalls(ids, this.markers, (sample, marker) => callOf(ids[sample], marker, batch)),
      })),
      map: {
        mapFunction: 'haldane',
        entries: this.markers.map((marker, m) => ({
          marker,
          chromosome: String(1 + Math.floor(m / markersEach)),
          positionCm: ((m % markersEach) * lengthCm) / (markersEach - 1),
        })),
      },
      pedigree: [...this.pedigree],
      corrections: [],
      errorRate: null,
      populationType: 'auto',
    };
  }
}

export const GOAL: Goal = { recipient: 'RP', donors: ['DP'], targets: [], background: 'all', windowCm: 0 };

function backcrosses(breeder: Breeder, generations: number, parents: number, size: number): string[][] {
  const batches = [['RP', 'DP', ...breeder.family('F1', 'RP', 'DP', 1)]];
  let chosen = ['F1-1'];
  for (let generation = 1; generation <= generations; generation++) {
    const plants = chosen.flatMap((id, index) =>
      breeder.family(`BC${generation}${'abcdefghijklmnop'[index]}`, id, 'RP', Math.round(size / chosen.length)),
    );
    batches.push(plants);
    chosen = breeder.select(plants, breeder.polymorphic(5), parents);
  }
  return batches;
}

function ofF1(name: string, how: Partial<PedigreeEntry>): (breeder: Breeder, size: number) => string[][] {
  return (breeder, size) => [
    ['RP', 'DP', ...breeder.family('F1', 'RP', 'DP', 1)],
    breeder.family(name, 'F1-1', 'F1-1', size, how),
  ];
}

/** Sound programmes: each makes its plants and returns the ids of each import. */
export const DESIGNS: Record<string, (breeder: Breeder, size: number) => string[][]> = {
  BC1: (breeder, size) => backcrosses(breeder, 1, 1, size),
  F2: ofF1('F2', {}),
  F4: ofF1('F4', { selfings: 2 }),
  DH: ofF1('DH', { doubledHaploid: true }),
  'selected BC2': (breeder, size) => backcrosses(breeder, 2, 3, size),
  'selected BC4': (breeder, size) => backcrosses(breeder, 4, 3, size),
  'BC3 in small families': (breeder, size) => backcrosses(breeder, 3, 16, size),
  BC2F2: (breeder, size) => {
    const batches = backcrosses(breeder, 2, 2, size);
    const chosen = breeder.select(batches[2], breeder.polymorphic(5), 2);
    return [...batches, chosen.flatMap((id, index) => breeder.family(`BC2F2${'ab'[index]}`, id, id, size / 2))];
  },
  intercross: (breeder, size) => {
    const batches = backcrosses(breeder, 1, 1, size);
    return [...batches, breeder.family('X', batches[1][0], batches[1][1], size)];
  },
  'repeated intercross': (breeder, size) => {
    const batches = backcrosses(breeder, 1, 1, size);
    for (const name of ['X', 'Y', 'Z']) {
      const [one, other] = breeder.inRepulsion(batches[batches.length - 1]);
      batches.push(breeder.family(name, one, other, size));
    }
    return batches;
  },
  F1s: (breeder, size) => [['RP', 'DP', ...breeder.family('F1', 'RP', 'DP', size)]],
};
