import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';

/** What keeps a plant, as it most likely is, from being finished. The lists hold names of targets. */
export interface Lacks {
  absent: string[];
  /** Carried, where the goal wants them fixed. */
  unfixed: string[];
  /** What the goal avoids and the plant has. */
  unwanted: string[];
  /** With a least RPP: those beside which donor genome runs past the window. */
  drag: string[];
  /** Without one: the background loci that still have a donor's allele. */
  donorLoci: number;
  /** The share of the genome by which it is below the least RPP. */
  rpp: number;
  /** It is below the least RPP only by the stretches around its targets, into which no marker sees. */
  isCleanest?: true;
}

/** Every essential target, fixed if the goal asks for that. */
export function hasEveryTarget({ absent, unfixed }: Lacks): boolean {
  return absent.length + unfixed.length === 0;
}

/** "Sub1 not fixed; RPP 2.1 points short". Empty if it lacks nothing. */
export function describeLacks({ absent, unfixed, unwanted, drag, donorLoci, rpp, isCleanest }: Lacks): string {
  const wayOut = isCleanest
    ? ', though as clean as these markers can show (ask for less, or add markers nearer the targets)'
    : '';
  const dragged = drag.filter((name) => !absent.includes(name));
  return [
    absent.length > 0 && `${absent.length === 1 ? 'no' : 'lacks'} ${listNames(absent)}`,
    unfixed.length > 0 && `${listNames(unfixed)} not fixed`,
    unwanted.length > 0 && `still has ${listNames(unwanted)}`,
    dragged.length > 0 && `too much drag beside ${listNames(dragged)}`,
    donorLoci > 0 && `donor alleles at ${countOf(donorLoci, 'background marker')}`,
    rpp > 0 && `RPP ${Math.max(0.1, 100 * rpp).toFixed(1)} points short${wayOut}`,
  ]
    .filter((part) => part !== false)
    .join('; ');
}
