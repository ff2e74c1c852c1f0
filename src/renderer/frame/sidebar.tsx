import Box from '@mui/material/Box';
import ButtonBase from '@mui/material/ButtonBase';
import Chip from '@mui/material/Chip';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { ProjectSummary } from '../../shared/api/project.ts';
import logo from '../favicon.svg';
import { addressOf } from '../navigation/route.ts';
import { SCREEN_TITLES, type ScreenId } from '../navigation/screen-titles.ts';
import { SCREEN_GROUPS, SCREENS, SCREENS_WITHOUT_PROJECT } from '../screens/registry.ts';
import { RecipientSwitch } from '../screens/recipients/recipient-switch.tsx';

function SidebarLink({ screen, current }: { screen: ScreenId; current: ScreenId }): ReactNode {
  const { Icon } = SCREENS[screen];
  return (
    <ButtonBase
      href={addressOf(screen)}
      aria-current={screen === current ? 'page' : undefined}
      sx={{
        justifyContent: 'flex-start',
        gap: 1.25,
        px: 1,
        height: 30,
        flexShrink: 0,
        borderRadius: 1,
        typography: 'body1',
        '&:hover': { bgcolor: 'action.hover' },
        '&[aria-current]': { bgcolor: 'action.selected', color: 'primary.main', fontWeight: 600 },
      }}
    >
      <Icon fontSize="small" sx={{ opacity: 0.8 }} />
      {SCREEN_TITLES[screen]}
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
  const link = (screen: ScreenId): ReactNode => <SidebarLink key={screen} screen={screen} current={current} />;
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
      {project !== null &&
        SCREEN_GROUPS.map(({ heading, screens }) => (
          <Stack key={heading} role="group" aria-label={heading} sx={{ mt: 1.25 }}>
            <Typography variant="caption" sx={{ px: 1, color: 'text.secondary' }}>
              {heading}
            </Typography>
            {screens.map(link)}
          </Stack>
        ))}
      <Box sx={{ flex: project === null ? 0 : 1, minHeight: 10 }} />
      {SCREENS_WITHOUT_PROJECT.map(link)}
    </Stack>
  );
}
