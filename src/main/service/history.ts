import type { historyCalls } from '../../shared/api/history.ts';
import type { Handlers } from './handler.ts';

export const historyHandlers: Handlers<typeof historyCalls> = {};
