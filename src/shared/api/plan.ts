import { z } from 'zod';
import type { Costs } from '../../core/simulation/costs.ts';
import type { Scenario } from '../../core/simulation/scenario.ts';
import type { Start } from '../../core/simulation/start.ts';
import type { Forecast } from '../../core/simulation/forecast.ts';
import type { LabQuality } from '../../core/simulation/lab.ts';
import type { Trial } from '../../core/simulation/size-search.ts';
import {
  type Comparison,
  comparisonRequestSchema,
  costsSchema,
  type SavedPlan,
  savedPlanSchema,
  sizeRequestSchema,
  type SizeSearch,
} from '../schemas/plan.ts';
import type { Provenance } from '../schemas/project.ts';
import { schemeRequestSchema, type StoredScheme } from '../schemas/scheme.ts';
import type { Scheme } from '../../core/simulation/scheme/scheme.ts';
import type { Timetable } from '../../core/crop/calendar.ts';
import { defineCall, returns } from './call.ts';

export interface PlanSetup extends PlanPopulation {
  costs: Costs;
  /** How the programme is run. */
  scenario: Scenario;
  /** Null unless the crop says how long a generation takes. */
  timetable: Timetable | null;
  /** What a simulation would rest on now. One with another key is out of date. */
  provenance: Provenance;
}

export interface PlanPopulation {
  /** The living plants of the last generation that are no founders. */
  currentPlants: number;
  hasRecipient: boolean;
  markers: number;
  /** The project has a panel, or a generation that was genotyped in stages, so its forecasts should be staged too. */
  staged: boolean;
  /** As its calls show it. */
  lab: LabQuality;
}

export interface KeptScheme extends Omit<StoredScheme, 'generationsBefore'> {
  scheme: Scheme;
  /** How many of its generations the programme has grown since. Null if it did not start from the plants of its day. */
  grown: number | null;
  outdated: boolean;
}

/** The programme as it is run. `describeOutlook` puts it into words. */
export interface Outlook {
  from: Start['from'];
  scenario: Scenario;
  forecast: Forecast;
  costs: Costs;
  /** Its typical course. Null if most runs failed. */
  scheme: Scheme | null;
  timetable: Timetable | null;
  deadline: { date: string; generationsLeft: number } | null;
}

export const planCalls = {
  /** By default of the recipient that is shown. The partial results rest on fewer runs. */
  'plan.outlook': defineCall(z.object({ recipient: z.string() }).optional(), returns<Outlook, Outlook>()),
  /** Stores the outlook's scheme, to follow the programme by. */
  'plan.keepScheme': defineCall(z.void(), returns()),
  /** The one that was last drawn. */
  'plan.scheme': defineCall(z.void(), returns<KeptScheme | null>()),
  'plan.drawScheme': defineCall(schemeRequestSchema, returns()),
  'plan.setup': defineCall(z.void(), returns<PlanSetup>()),
  /** A partial result has null for a scenario of which no run is in yet. */
  'plan.compare': defineCall(comparisonRequestSchema, returns<Comparison, (Forecast | null)[]>()),
  'plan.searchSizes': defineCall(sizeRequestSchema, returns<SizeSearch, Trial[]>()),
  'plan.setCosts': defineCall(costsSchema.partial(), returns()),
  'plan.saved': defineCall(z.void(), returns<(SavedPlan & { id: string; outdated: boolean })[]>()),
  'plan.save': defineCall(savedPlanSchema.omit({ savedAt: true }), returns<{ id: string }>()),
  'plan.remove': defineCall(z.object({ id: z.string() }), returns<{ changeId: number }>()),
};
