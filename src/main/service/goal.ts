import type { goalCalls } from '../../shared/api/goal.ts';
import type { Handlers } from './handler.ts';

export const goalHandlers: Handlers<typeof goalCalls> = {};
