import type { crossingPlanCalls } from '../../shared/api/crossing-plan.ts';
import type { Handlers } from './handler.ts';

export const crossingPlanHandlers: Handlers<typeof crossingPlanCalls> = {};
