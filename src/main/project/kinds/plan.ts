import { DEFAULT_COSTS } from '../../../core/simulation/costs.ts';
import { costsSchema, savedPlanSchema } from '../../../shared/schemas/plan.ts';
import { storedSchemeSchema } from '../../../shared/schemas/scheme.ts';
import { recordKind, singleKind } from '../record-kind.ts';

export const SAVED_PLANS = recordKind('saved-plan', savedPlanSchema);
export const COSTS = singleKind('costs', costsSchema, DEFAULT_COSTS);
/** By recipient where there are several; otherwise under the empty key. */
export const SCHEMES = recordKind('scheme', storedSchemeSchema);
