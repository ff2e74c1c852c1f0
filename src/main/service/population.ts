import type { populationCalls } from '../../shared/api/population.ts';
import type { Handlers } from './handler.ts';

export const populationHandlers: Handlers<typeof populationCalls> = {};
