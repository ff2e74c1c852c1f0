import { z } from 'zod';
import type { GoalLayout } from '../../core/statistics/goal-layout.ts';
import type { OlderPlants } from '../../core/pedigree/older-plants.ts';
import type { Standing } from '../../core/statistics/standing.ts';
import type { Uncounted } from '../../core/statistics/uncounted.ts';

import type { Goal } from '../../core/goal/goal.ts';
import { defineCall, returns } from './call.ts';

export interface TestingDone {
  /** How many plants went on to the last stage of genotyping; null if all were tested alike. */
  testedFurther: number | null;
  /**
   * The best plant was tested on under half of the chromosomes, and at no more than half of the markers that still
   * segregate, so its RPP is mostly what its pedigree gives.
   */
  rppIsExpectation: boolean;
}

/** One import of genotypes, or the F1s that go on without. Founders that the lab ran beside their progeny are not counted in it. */
export interface Generation extends Standing, TestingDone {
  name: string;
  /** Its place among the generations, from 0. */
  index: number;
  onlyFounders: boolean;
  /** F1s that went on without genotyping. Each plant stands for its family. */
  untested?: true;
  /** With `plants`, these add up to the plants of the import. */
  uncounted: Uncounted;
  /** By the pedigree, an F1 being 1. Null where that does not tell. */
  fromFounders: number | null;
}

export const overviewCalls = {
  /** Oldest first. The partial results hold the latest generations, which are worked out first. */
  'overview.generations': defineCall(z.void(), returns<Generation[], Generation[]>()),
  /** The last of those alone, which is all that the next step needs. Empty if there is none. */
  'overview.latest': defineCall(z.void(), returns<Generation[]>()),
  /** What inference had to take for granted, in sentences. The goal need not have targets. */
  'overview.assumptions': defineCall(z.void(), returns<string[]>()),
  /** Those of the latest import that are still ranked. */
  'overview.olderPlants': defineCall(z.void(), returns<OlderPlants>()),
  'overview.goalLayout': defineCall(z.void(), returns<{ goal: Goal; layout: GoalLayout }>()),
};
