import type { fieldCalls } from '../../shared/api/field.ts';
import type { Handlers } from './handler.ts';

export const fieldHandlers: Handlers<typeof fieldCalls> = {};
