import type { importsCalls } from '../../shared/api/imports.ts';
import type { Handlers } from './handler.ts';

export const importsHandlers: Handlers<typeof importsCalls> = {};
