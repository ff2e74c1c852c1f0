import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';

/** What keeps a plant, as it most likely is, from being finished. The lists hold names of targets. */
export interface Lacks {
  absent: string[];
  /** Carried, where the goal wants them fixed. */
  unfixed: string[];
  /** What the goal avoids and the plant has. */
  unwanted: string[];
  /** Those beside which donor genome runs past the window, and those beside which the markers leave that open. */
  drag: string[];
  doubtfulDrag: string[];
  /** With no least RPP: the background loci that still have a donor's allele. */
  donorLoci: number;
  /** The share of the genome by which it is below the least RPP. */
  rpp: number;
  /** What is wrong with its cytoplasm, in words. */
  cytoplasm?: string;
}

/** Every essential target, fixed if the goal asks for that. */
export function hasEveryTarget({ absent, unfixed }: Lacks): boolean {
  return absent.length + unfixed.length === 0;
}

const NEAR_RPP = 0.05;

/** Near enough that a breeder might settle for it. */
export function isNearlyFinished(lacks: Lacks): boolean {
  return hasEveryTarget(lacks) && lacks.rpp <= NEAR_RPP;
}

/** "Sub1 not fixed; RPP 2.1 points short". Empty if it lacks nothing. */
export function describeLacks(lacks: Lacks): string {
  const { absent, unfixed, unwanted, drag, doubtfulDrag, donorLoci, rpp, cytoplasm = false } = lacks;
  return [
    absent.length > 0 && `${absent.length === 1 ? 'no' : 'lacks'} ${listNames(absent)}`,
    unfixed.length > 0 && `${listNames(unfixed)} not fixed`,
    unwanted.length > 0 && `still has ${listNames(unwanted)}`,
    drag.length > 0 && `too much drag beside ${listNames(drag)}`,
    doubtfulDrag.length > 0 && `drag beside ${listNames(doubtfulDrag)} may pass the window`,
    donorLoci > 0 && `donor alleles at ${countOf(donorLoci, 'background marker')}`,
    rpp > 0 && `RPP ${Math.max(0.1, 100 * rpp).toFixed(1)} points short`,
    cytoplasm,
  ]
    .filter((part) => part !== false)
    .join('; ');
}
