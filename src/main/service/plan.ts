import type { planCalls } from '../../shared/api/plan.ts';
import type { Handlers } from './handler.ts';

export const planHandlers: Handlers<typeof planCalls> = {};
