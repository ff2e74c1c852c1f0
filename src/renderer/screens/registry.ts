import AccountTreeOutlined from '@mui/icons-material/AccountTreeOutlined';
import AgricultureOutlined from '@mui/icons-material/AgricultureOutlined';
import ChecklistOutlined from '@mui/icons-material/ChecklistOutlined';
import DashboardOutlined from '@mui/icons-material/DashboardOutlined';
import FactCheckOutlined from '@mui/icons-material/FactCheckOutlined';
import FlagOutlined from '@mui/icons-material/FlagOutlined';
import FolderOutlined from '@mui/icons-material/FolderOutlined';
import GrassOutlined from '@mui/icons-material/GrassOutlined';
import HelpOutlineOutlined from '@mui/icons-material/HelpOutlineOutlined';
import ScienceOutlined from '@mui/icons-material/ScienceOutlined';
import Shuffle from '@mui/icons-material/Shuffle';
import StraightenOutlined from '@mui/icons-material/StraightenOutlined';
import TimelineOutlined from '@mui/icons-material/TimelineOutlined';
import TuneOutlined from '@mui/icons-material/TuneOutlined';
import UploadFileOutlined from '@mui/icons-material/UploadFileOutlined';
import type { SvgIconProps } from '@mui/material/SvgIcon';
import { type ComponentType, lazy } from 'react';
import type { ScreenId } from '../navigation/screen-titles.ts';

interface ScreenEntry {
  Icon: ComponentType<SvgIconProps>;
  View: ComponentType;
}

export const SCREENS: Record<ScreenId, ScreenEntry> = {
  start: { Icon: FolderOutlined, View: lazy(() => import('./start/start-screen.tsx')) },
  overview: { Icon: DashboardOutlined, View: lazy(() => import('./overview/overview-screen.tsx')) },
  goal: { Icon: FlagOutlined, View: lazy(() => import('./goal/goal-screen.tsx')) },
  panel: { Icon: StraightenOutlined, View: lazy(() => import('./panel/panel-screen.tsx')) },
  order: { Icon: ScienceOutlined, View: lazy(() => import('./order/order-screen.tsx')) },
  import: { Icon: UploadFileOutlined, View: lazy(() => import('./import/import-screen.tsx')) },
  checks: { Icon: FactCheckOutlined, View: lazy(() => import('./checks/checks-screen.tsx')) },
  population: { Icon: GrassOutlined, View: lazy(() => import('./population/population-screen.tsx')) },
  crosses: { Icon: Shuffle, View: lazy(() => import('./crosses/crosses-screen.tsx')) },
  'crossing-plan': { Icon: ChecklistOutlined, View: lazy(() => import('./crossing-plan/crossing-plan-screen.tsx')) },
  field: { Icon: AgricultureOutlined, View: lazy(() => import('./field/field-screen.tsx')) },
  plan: { Icon: TimelineOutlined, View: lazy(() => import('./plan/plan-screen.tsx')) },
  history: { Icon: AccountTreeOutlined, View: lazy(() => import('./history/history-screen.tsx')) },
  project: { Icon: TuneOutlined, View: lazy(() => import('./project/project-screen.tsx')) },
  help: { Icon: HelpOutlineOutlined, View: lazy(() => import('./help/help-screen.tsx')) },
};

/** The screens of an open project, in the order of a season. */
export const SCREEN_GROUPS: { heading: string; screens: ScreenId[] }[] = [
  { heading: 'Programme', screens: ['overview', 'goal', 'panel', 'plan'] },
  { heading: 'This season', screens: ['order', 'import', 'checks', 'population', 'crosses', 'crossing-plan', 'field'] },
  { heading: 'Records', screens: ['history', 'project'] },
];

export const SCREENS_WITHOUT_PROJECT: ScreenId[] = ['start', 'help'];
