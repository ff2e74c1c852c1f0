import type { crossesCalls } from '../../shared/api/crosses.ts';
import type { Handlers } from './handler.ts';

export const crossesHandlers: Handlers<typeof crossesCalls> = {};
