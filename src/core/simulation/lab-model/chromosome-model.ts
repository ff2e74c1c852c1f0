/** How the calls of one family are read on one chromosome. */
import type { AssaySite } from '../../advice/orders/assays.ts';
import { type Diplotypes, knownDiplotypes } from '../../genome/diplotypes.ts';
import { MISSING_CODE } from '../../genome/calls.ts';
import { combineRecombination } from '../../genome/map.ts';
import { chanceOfCall, countGenotypes, type LabQuality } from '../lab.ts';
import type { Start } from '../start.ts';
import { type Chain, listPaths, STATES, type Step } from './list-paths.ts';

/** All that a model rests on besides the start. */
export interface Parentage {
  /** The chromosome's sites are these of the assays. */
  firstSite: number;
  /** By site of the chromosome: the four parental alleles where it is tested and segregates; empty where it does not. */
  alleles: (number[] | null)[];
  /** What each parent is believed to have at the goal's loci: its first haplotype's words, and then its second's. */
  desirable: number[][];
  doubled: boolean;
  selfed: boolean;
  lab: LabQuality;
}

/** A tested site at which the family segregates. */
export interface Marker {
  /** An index into the assays' sites, and one into the chain's steps. */
  site: number;
  step: number;
  positionCm: number;
  alleles: number[];
  genotypes: number;
  /** By code, and worked out when first needed. */
  emissions: number[][];
}

export interface Reading {
  list: Diplotypes;
  likeliest: Diplotypes;
}

/** Inference never takes a lab to be flawless. */
const LEAST_ERROR_RATE = 0.001;
const NO_CALL = new Array<number>(STATES).fill(1);

function stepOf({ desirable: [first, second], doubled }: Parentage, loci: number[], recombination: number): Step {
  const words = first.length / 2;
  const patterns = NO_CALL.map((_, state) => {
    const pattern = new Array<number>(2 * words).fill(0);
    for (const locus of loci) {
      const word = locus >> 5;
      pattern[word] |= first[(state & 1) * words + word] & (1 << locus);
      pattern[words + word] |= second[(doubled ? state & 1 : state >> 1) * words + word] & (1 << locus);
    }
    return pattern;
  });
  const classes = patterns.map((own) => patterns.findIndex((other) => other.every((word, at) => word === own[at])));
  return { recombination: [recombination, doubled ? 0 : recombination], patterns, classes };
}

export class ChromosomeModel {
  readonly markers: Marker[] = [];
  private readonly chain: Chain;
  private readonly doubled: boolean;
  private readonly lab: LabQuality;
  /** By the calls, as digits of one number. Null where there are too many markers for that. */
  private readonly readings: Map<number, Reading> | null;
  private readonly memory: Memory;

  /** Steps through the markers that segregate, and the untested targets and flanks. Other loci go with the nearest. */
  constructor({ assays, inference }: Start, parentage: Parentage, memory: Memory) {
    const { firstSite, desirable, doubled, selfed, lab } = parentage;
    const sites = assays.sites.slice(firstSite, firstSite + parentage.alleles.length);
    const { sites: inferred, recombinationToNext } = inference.chromosomes[sites[0].chromosome];
    const isDoubtful = ({ locus, role }: AssaySite): boolean =>
      locus >= 0 &&
      role !== 'background' &&
      desirable.some((own) => ((own[locus >> 5] ^ own[own.length / 2 + (locus >> 5)]) >>> locus) & 1);
    const stops: { positionCm: number; recombination: number; loci: number[] }[] = [];
    for (let at = 0, recombination = 0; at < sites.length; at++) {
      const [{ positionCm }, alleles] = [sites[at], parentage.alleles[at]];
      if (at > 0) recombination = combineRecombination(recombination, recombinationToNext[at - 1]);
      if (alleles === null ? !isDoubtful(sites[at]) : alleles.length === 0) continue;
      if (alleles !== null) {
        const named = inference.calls.markers[inferred[at].marker]?.names.length ?? 0;
        const genotypes = countGenotypes(Math.max(named, 1 + Math.max(...alleles)));
        this.markers.push({ site: firstSite + at, step: stops.length, positionCm, alleles, genotypes, emissions: [] });
      }
      stops.push({ positionCm, recombination, loci: [] });
      recombination = 0;
    }
    if (stops.length === 0) stops.push({ positionCm: 0, recombination: 0, loci: [] });
    let nearest = 0;
    for (const { locus, positionCm } of sites) {
      while (2 * positionCm >= stops[nearest].positionCm + (stops[nearest + 1]?.positionCm ?? Infinity)) nearest++;
      if (locus >= 0) stops[nearest].loci.push(locus);
    }
    const steps = stops.map(({ loci, recombination }) => stepOf(parentage, loci, recombination));
    this.chain = { steps, start: doubled ? [0.5, 0.5, 0, 0] : [0.25, 0.25, 0.25, 0.25], selfed };
    this.doubled = doubled;
    this.lab = { ...lab, errorRate: Math.max(LEAST_ERROR_RATE, lab.errorRate) };
    const keys = this.markers.reduce((product, { genotypes }) => product * (genotypes + 1), 1);
    this.readings = keys <= Number.MAX_SAFE_INTEGER ? new Map() : null;
    this.memory = memory;
    memory.size += steps.length;
  }

  /** A seedling's codes are by site, from `row` on. `repeats` are the further calls of retests. */
  read(codes: Uint16Array, row: number, repeats?: { site: number; code: number }[]): Reading {
    const { markers, chain } = this;
    const readings = repeats === undefined ? this.readings : null;
    let key = 0;
    for (const { site, genotypes } of markers) key = key * (genotypes + 1) + codes[row + site];
    const known = readings?.get(key);
    if (known !== undefined) return known;
    const emissions = chain.steps.map(() => NO_CALL);
    for (const marker of markers) {
      emissions[marker.step] = this.emit(marker, codes[row + marker.site]);
      for (const { code } of repeats?.filter(({ site }) => site === marker.site) ?? [])
        emissions[marker.step] = this.emit(marker, code).map((chance, state) => chance * emissions[marker.step][state]);
    }
    const list = listPaths(chain, emissions);
    const { haplotypes, probabilities } = list;
    const isSure = probabilities.length === 1;
    const reading = {
      list,
      likeliest: isSure ? list : knownDiplotypes(haplotypes.slice(0, haplotypes.length / probabilities.length)),
    };
    readings?.set(key, reading);
    this.memory.size++;
    return reading;
  }

  private emit({ emissions, alleles, genotypes }: Marker, code: number): number[] {
    if (code === MISSING_CODE) return NO_CALL;
    return (emissions[code] ??= NO_CALL.map((_, state) => {
      const other = alleles[2 + (this.doubled ? state & 1 : state >> 1)];
      return chanceOfCall(code, alleles[state & 1], other, genotypes, this.lab);
    }));
  }
}

/** On a panel of usual size the same parents and calls come up in run after run, so what they gave is kept. */
interface Memory {
  models: Map<string, ChromosomeModel>;
  /** In steps and readings, each of which takes under a kilobyte. */
  size: number;
}

const MOST_REMEMBERED = 40_000;
/** With more sites on a chromosome, nothing comes up twice. */
const MOST_SITES = 14;
const memories = new WeakMap<Start['assays'], Memory>();

export function modelOf(start: Start, parentage: Parentage): ChromosomeModel {
  const { firstSite, alleles, desirable, doubled, selfed, lab } = parentage;
  if (alleles.length > MOST_SITES) return new ChromosomeModel(start, parentage, { models: new Map(), size: 0 });
  let memory = memories.get(start.assays);
  if (memory === undefined || memory.size > MOST_REMEMBERED)
    memories.set(start.assays, (memory = { models: new Map(), size: 0 }));
  const key = JSON.stringify([
    firstSite,
    alleles,
    desirable,
    doubled,
    selfed,
    lab.errorRate,
    lab.heterozygoteAsHomozygote,
  ]);
  const model = memory.models.get(key) ?? new ChromosomeModel(start, parentage, memory);
  memory.models.set(key, model);
  return model;
}
