import type { ComponentType } from 'react';
import type { ScreenId } from '../../shared/steps.ts';
import ChecksScreen from './checks/checks-screen.tsx';
import CropScreen from './crop/crop-screen.tsx';
import CrossesScreen from './crosses/crosses-screen.tsx';
import FieldScreen from './field/field-screen.tsx';
import GoalScreen from './goal/goal-screen.tsx';
import HelpScreen from './help/help-screen.tsx';
import HistoryScreen from './history/history-screen.tsx';
import ImportScreen from './import/import-screen.tsx';
import OrderScreen from './order/order-screen.tsx';
import OverviewScreen from './overview/overview-screen.tsx';
import PanelScreen from './panel/panel-screen.tsx';
import CompareScreen from './plan/compare-screen.tsx';
import PlanScreen from './plan/plan-screen.tsx';
import SchemeScreen from './plan/scheme-screen.tsx';
import PopulationScreen from './population/population-screen.tsx';
import ProjectScreen from './project/project-screen.tsx';
import ReportScreen from './report/report-screen.tsx';
import StartScreen from './start/start-screen.tsx';

/** None is `lazy`: once React has shown a fallback, it holds the page back for 300 ms. */
export const SCREENS: Record<ScreenId, ComponentType> = {
  start: StartScreen,
  overview: OverviewScreen,
  goal: GoalScreen,
  crop: CropScreen,
  panel: PanelScreen,
  order: OrderScreen,
  import: ImportScreen,
  checks: ChecksScreen,
  population: PopulationScreen,
  crosses: CrossesScreen,
  field: FieldScreen,
  plan: PlanScreen,
  scheme: SchemeScreen,
  compare: CompareScreen,
  report: ReportScreen,
  history: HistoryScreen,
  project: ProjectScreen,
  help: HelpScreen,
};

export const SCREENS_WITHOUT_PROJECT: ScreenId[] = ['start', 'help'];
