import { type ComponentType, lazy } from 'react';
import type { ScreenId } from '../../shared/steps.ts';

export const SCREENS: Record<ScreenId, ComponentType> = {
  start: lazy(() => import('./start/start-screen.tsx')),
  overview: lazy(() => import('./overview/overview-screen.tsx')),
  goal: lazy(() => import('./goal/goal-screen.tsx')),
  crop: lazy(() => import('./crop/crop-screen.tsx')),
  panel: lazy(() => import('./panel/panel-screen.tsx')),
  order: lazy(() => import('./order/order-screen.tsx')),
  import: lazy(() => import('./import/import-screen.tsx')),
  checks: lazy(() => import('./checks/checks-screen.tsx')),
  population: lazy(() => import('./population/population-screen.tsx')),
  crosses: lazy(() => import('./crosses/crosses-screen.tsx')),
  'crossing-plan': lazy(() => import('./crossing-plan/crossing-plan-screen.tsx')),
  field: lazy(() => import('./field/field-screen.tsx')),
  plan: lazy(() => import('./plan/plan-screen.tsx')),
  report: lazy(() => import('./report/report-screen.tsx')),
  history: lazy(() => import('./history/history-screen.tsx')),
  project: lazy(() => import('./project/project-screen.tsx')),
  help: lazy(() => import('./help/help-screen.tsx')),
};

export const SCREENS_WITHOUT_PROJECT: ScreenId[] = ['start', 'help'];
