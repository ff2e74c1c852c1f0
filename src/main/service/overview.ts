import type { overviewCalls } from '../../shared/api/overview.ts';
import type { Handlers } from './handler.ts';

export const overviewHandlers: Handlers<typeof overviewCalls> = {};
