import DashboardOutlined from '@mui/icons-material/DashboardOutlined';
import FlagOutlined from '@mui/icons-material/FlagOutlined';
import FolderOutlined from '@mui/icons-material/FolderOutlined';
import GrassOutlined from '@mui/icons-material/GrassOutlined';
import HelpOutlineOutlined from '@mui/icons-material/HelpOutlineOutlined';
import ScienceOutlined from '@mui/icons-material/ScienceOutlined';
import Shuffle from '@mui/icons-material/Shuffle';
import TimelineOutlined from '@mui/icons-material/TimelineOutlined';
import TuneOutlined from '@mui/icons-material/TuneOutlined';
import UploadFileOutlined from '@mui/icons-material/UploadFileOutlined';
import Box from '@mui/material/Box';
import ButtonBase from '@mui/material/ButtonBase';
import Chip from '@mui/material/Chip';
import Stack from '@mui/material/Stack';
import type { SvgIconProps } from '@mui/material/SvgIcon';
import Typography from '@mui/material/Typography';
import type { ComponentType, ReactNode } from 'react';
import type { ProjectSummary } from '../../shared/api/project.ts';
import logo from '../favicon.svg';
import { addressOf } from '../navigation/route.ts';
import { ASIDES, entriesOf, type Entry, entryOf, pagesOf, type ScreenId, STEPS } from '../../shared/steps.ts';
import { SCREENS_WITHOUT_PROJECT } from '../screens/registry.ts';
import { RecipientSwitch } from '../screens/recipients/recipient-switch.tsx';

const ICONS: Record<Entry, ComponentType<SvgIconProps>> = {
  Overview: DashboardOutlined,
  Goal: FlagOutlined,
  'Get calls': UploadFileOutlined,
  'Choose plants': GrassOutlined,
  'Make crosses': Shuffle,
  'Send samples': ScienceOutlined,
  'Look ahead': TimelineOutlined,
  Settings: TuneOutlined,
  Projects: FolderOutlined,
  Help: HelpOutlineOutlined,
};

const isCurrent = (entry: Entry, current: ScreenId): 'page' | undefined =>
  entryOf(current) === entry ? 'page' : undefined;
const CURRENT_LOOK = { '&[aria-current]': { bgcolor: 'action.selected', color: 'primary.main', fontWeight: 600 } };

function AsideLink({ entry, current }: { entry: Entry; current: ScreenId }): ReactNode {
  const Icon = ICONS[entry];
  return (
    <ButtonBase
      href={addressOf(pagesOf(entry)[0].screen)}
      aria-current={isCurrent(entry, current)}
      sx={{
        flex: 1,
        py: 0.5,
        flexDirection: 'column',
        borderRadius: 1,
        typography: 'caption',
        color: 'text.secondary',
        '&:hover': { bgcolor: 'action.hover' },
        ...CURRENT_LOOK,
      }}
    >
      <Icon fontSize="small" />
      {entry}
    </ButtonBase>
  );
}

function StepLink({ entry, current }: { entry: Entry; current: ScreenId }): ReactNode {
  const Icon = ICONS[entry];
  return (
    <ButtonBase
      href={addressOf(pagesOf(entry)[0].screen)}
      aria-current={isCurrent(entry, current)}
      sx={{
        justifyContent: 'flex-start',
        gap: 1.25,
        px: 1,
        height: 34,
        flexShrink: 0,
        borderRadius: 1,
        typography: 'body1',
        '&:hover': { bgcolor: 'action.hover' },
        ...CURRENT_LOOK,
      }}
    >
      <Icon fontSize="small" sx={{ opacity: 0.8 }} />
      {entry}
    </ButtonBase>
  );
}

interface SidebarProps {
  current: ScreenId;
  project: ProjectSummary | null;
}

function ProjectLabel({ project }: { project: ProjectSummary }): ReactNode {
  return (
    <Stack sx={{ px: 1, pt: 0.5, gap: 0.5, alignItems: 'flex-start' }}>
      <Typography
        variant="body2"
        title={project.path}
        sx={{
          fontWeight: 600,
          overflowWrap: 'anywhere',
          display: '-webkit-box',
          WebkitBoxOrient: 'vertical',
          WebkitLineClamp: 3,
          overflow: 'hidden',
        }}
      >
        {project.name}
      </Typography>
      {project.simulated && <Chip label="Simulated data" color="info" variant="outlined" />}
      {project.readOnly && <Chip label="Read-only" color="warning" variant="outlined" />}
    </Stack>
  );
}

export function Sidebar({ current, project }: SidebarProps): ReactNode {
  const [overview, goal, ...season] = entriesOf(STEPS).map((entry) => (
    <StepLink key={entry} entry={entry} current={current} />
  ));
  const asides = entriesOf(ASIDES).filter(
    (entry) => project !== null || SCREENS_WITHOUT_PROJECT.includes(pagesOf(entry)[0].screen),
  );
  return (
    <Stack
      component="nav"
      aria-label="Screens"
      className="no-print"
      sx={{
        width: 176,
        flexShrink: 0,
        p: 1,
        overflowY: 'auto',
        bgcolor: 'background.paper',
        borderRight: 1,
        borderColor: 'divider',
      }}
    >
      <Stack direction="row" sx={{ gap: 1, p: 0.75, alignItems: 'center' }}>
        <img src={logo} alt="" width={24} height={24} />
        <Typography sx={{ fontSize: '1.05rem', fontWeight: 600 }}>Crosswise</Typography>
      </Stack>
      {project && <ProjectLabel project={project} />}
      {project !== null && project.recipients.length > 0 && <RecipientSwitch project={project} />}
      {project !== null && (
        <Stack sx={{ mt: 1.5 }}>
          {overview}
          {goal}
          <Typography variant="caption" sx={{ px: 1, mt: 1.5, color: 'text.secondary' }}>
            Each season
          </Typography>
          {season}
        </Stack>
      )}
      <Box sx={{ flex: 1, minHeight: 10 }} />
      <Stack direction="row">
        {asides.map((entry) => (
          <AsideLink key={entry} entry={entry} current={current} />
        ))}
      </Stack>
    </Stack>
  );
}
