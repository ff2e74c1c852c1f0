import type { checksCalls } from '../../shared/api/checks.ts';
import type { Handlers } from './handler.ts';

export const checksHandlers: Handlers<typeof checksCalls> = {};
