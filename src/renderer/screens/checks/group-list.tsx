import Box from '@mui/material/Box';
import ListItemButton from '@mui/material/ListItemButton';
import Paper from '@mui/material/Paper';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { Severity } from '../../../core/checks/finding.ts';
import type { ListedFinding } from '../../../shared/api/checks.ts';
import { formatCount } from '../../../core/text/numbers.ts';

export interface FindingGroup {
  key: string;
  name: string;
  section: Severity | 'accepted';
  findings: ListedFinding[];
}

const SECTION_NAMES: Record<FindingGroup['section'], string> = {
  alarm: 'Alarms',
  note: 'For information',
  accepted: 'Settled',
};

interface GroupListProps {
  groups: FindingGroup[];
  chosen: string;
  onChoose: (key: string) => void;
}

export function GroupList({ groups, chosen, onChoose }: GroupListProps): ReactNode {
  return (
    <Paper
      component="nav"
      aria-label="Kinds of finding"
      variant="outlined"
      sx={{ width: 260, overflow: 'auto', pb: 1 }}
    >
      {[...Map.groupBy(groups, ({ section }) => section)].map(([section, members]) => (
        <Box key={section}>
          <Typography
            variant="h3"
            component="h2"
            sx={{ px: 1.5, pt: 1.25, pb: 0.5, color: section === 'alarm' ? 'warning.main' : 'text.secondary' }}
          >
            {SECTION_NAMES[section]}
          </Typography>
          {members.map(({ key, name, findings }) => (
            <ListItemButton
              key={key}
              selected={key === chosen}
              aria-current={key === chosen}
              onClick={() => onChoose(key)}
              sx={{ px: 1.5, py: 0.5, gap: 1, justifyContent: 'space-between', typography: 'body2' }}
            >
              <span>{name}</span>
              {(section !== 'note' || findings.length > 1) && <b>{formatCount(findings.length)}</b>}
            </ListItemButton>
          ))}
        </Box>
      ))}
    </Paper>
  );
}
