import type { rankingCalls } from '../../shared/api/ranking.ts';
import type { Handlers } from './handler.ts';

export const rankingHandlers: Handlers<typeof rankingCalls> = {};
