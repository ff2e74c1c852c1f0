import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { Change } from '../../../shared/schemas/project.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { ErrorState } from '../../components/states.tsx';
import { formatMoment } from '../../../shared/text/dates.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import { PastRanking } from './past-ranking.tsx';

const MOST_LINES = 500;

export function ChangeDetails({ change }: { change: Change }): ReactNode {
  const { data: details, error, refetch } = useCall('history.details', { id: change.id });
  const { notify, notifyError } = useNotices();
  const undo = useAction('history.undo', { onSuccess: ({ summary }) => notify(summary), onError: notifyError });
  const { id, summary, madeAt, version, undoneBy } = change;
  const lines = details?.lines ?? [];
  return (
    <Section
      title={summary}
      lead={`Change ${id}, ${formatMoment(madeAt)}, Crosswise ${version}${undoneBy === null ? '' : `. Undone by change ${undoneBy}.`}`}
      sx={{ width: 'min(520px, 56%)', flexShrink: 0, overflow: 'auto', overflowWrap: 'anywhere' }}
      actions={
        <Button variant="outlined" disabled={undo.isPending} onClick={() => undo.mutate({ id: undoneBy ?? id })}>
          {undoneBy === null ? 'Undo' : 'Redo'}
        </Button>
      }
    >
      {error && <ErrorState error={error} onRetry={refetch} />}
      {lines.length > 0 && (
        <Box
          component="ul"
          tabIndex={0}
          aria-label="What it changed"
          sx={{
            m: 0,
            pl: 2.5,
            typography: 'body2',
            overflow: 'auto',
            overflowWrap: 'anywhere',
            maxHeight: details?.decisions.length ? 100 : undefined,
          }}
        >
          {lines.slice(0, MOST_LINES).map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </Box>
      )}
      {lines.length > MOST_LINES && (
        <Typography variant="body2">and {formatCount(lines.length - MOST_LINES)} more</Typography>
      )}
      {details?.decisions.map((decision) => (
        <PastRanking key={decision.decidedAt} decision={decision} />
      ))}
    </Section>
  );
}
