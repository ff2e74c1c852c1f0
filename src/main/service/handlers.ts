import type { CALLS } from '../../shared/api/calls.ts';
import type { Handlers } from './handler.ts';
import { backupsHandlers } from './backups.ts';
import { checksHandlers } from './checks.ts';
import { crossesHandlers } from './crosses.ts';
import { crossingPlanHandlers } from './crossing-plan.ts';
import { fieldHandlers } from './field.ts';
import { goalHandlers } from './goal.ts';
import { historyHandlers } from './history.ts';
import { hostHandlers } from './host.ts';
import { importsHandlers } from './imports.ts';
import { overviewHandlers } from './overview.ts';
import { planHandlers } from './plan.ts';
import { populationHandlers } from './population.ts';
import { projectHandlers } from './project.ts';
import { rankingHandlers } from './ranking.ts';

export const HANDLERS: Handlers<typeof CALLS> = {
  ...backupsHandlers,
  ...checksHandlers,
  ...crossesHandlers,
  ...crossingPlanHandlers,
  ...fieldHandlers,
  ...goalHandlers,
  ...historyHandlers,
  ...hostHandlers,
  ...importsHandlers,
  ...overviewHandlers,
  ...planHandlers,
  ...populationHandlers,
  ...projectHandlers,
  ...rankingHandlers,
};
