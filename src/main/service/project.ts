import type { projectCalls } from '../../shared/api/project.ts';
import type { Handlers } from './handler.ts';

export const projectHandlers: Handlers<typeof projectCalls> = {};
