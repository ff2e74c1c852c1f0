import { z } from 'zod';
import { correctionSchema, goalSchema, pedigreeEntrySchema } from '../../../shared/schemas/genome.ts';
import { aboutSchema, decisionSchema, plantMarkSchema, settingsSchema } from '../../../shared/schemas/project.ts';
import { recordKind, singleKind } from '../record-kind.ts';
import { DEFAULT_GOAL_OPTIONS } from '../../../core/goal/options.ts';

export const ABOUT = singleKind('about', aboutSchema, { description: '', simulated: false });

export const SETTINGS = singleKind('settings', settingsSchema, {
  errorRate: null,
  populationType: 'auto',
  mapFunction: null,
  ranking: { method: 'recommended', selfing: true, top: 100 },
});

export const GOAL = singleKind('goal', goalSchema, {
  recipient: null,
  donors: [],
  targets: [],
  ...DEFAULT_GOAL_OPTIONS,
});

/** Applied in the order in which they were added. */
export const CORRECTIONS = recordKind('correction', correctionSchema);

/** Findings of the data checks that the user chose to live with, by the finding's id. */
export const ACCEPTED_FINDINGS = recordKind('accepted-finding', z.object({ summary: z.string() }));

/** Parents known from the crosses made, by plant id. A pedigree file or a correction overrides them. */
export const PARENTS = recordKind('parents', pedigreeEntrySchema);

/** By plant id. A plant without a record is available and has no note. */
export const PLANT_MARKS = recordKind('plant-mark', plantMarkSchema);

export const DECISIONS = recordKind('decision', decisionSchema);
