import type { CALLS } from '../../shared/api/calls.ts';
import type { Handlers } from '../features/handler.ts';
import { backupsHandlers } from '../features/projects/backups-handlers.ts';
import { checksHandlers } from '../features/checks/handlers.ts';
import { crossesHandlers } from '../features/crosses/handlers.ts';
import { crossingPlanHandlers } from '../features/field/crossing-plan-handlers.ts';
import { fieldHandlers } from '../features/field/handlers.ts';
import { goalHandlers } from '../features/goal/handlers.ts';
import { historyHandlers } from '../features/history/handlers.ts';
import { hostHandlers } from '../features/projects/host-handlers.ts';
import { importsHandlers } from '../features/imports/handlers.ts';
import { orderHandlers } from '../features/order/handlers.ts';
import { overviewHandlers } from '../features/overview/handlers.ts';
import { panelHandlers } from '../features/panel/handlers.ts';
import { planHandlers } from '../features/forecast/handlers.ts';
import { populationHandlers } from '../features/plants/handlers.ts';
import { projectHandlers } from '../features/projects/handlers.ts';
import { recipientsHandlers } from '../features/recipients/handlers.ts';
import { traitsHandlers } from '../features/traits/handlers.ts';
import { reportHandlers } from '../features/report/handlers.ts';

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
  ...orderHandlers,
  ...overviewHandlers,
  ...panelHandlers,
  ...planHandlers,
  ...populationHandlers,
  ...projectHandlers,
  ...recipientsHandlers,
  ...reportHandlers,
  ...traitsHandlers,
};
