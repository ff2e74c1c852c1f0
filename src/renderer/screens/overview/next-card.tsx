import ArrowForward from '@mui/icons-material/ArrowForward';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Paper from '@mui/material/Paper';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { listNames } from '../../../core/text/names.ts';
import { entryOf } from '../../../shared/steps.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { useProject } from '../../components/use-project.ts';
import { addressOf } from '../../navigation/route.ts';
import type { NextStep } from './next-step.ts';

/** `recipient` is given where there are several. */
export type RecipientStep = NextStep & { recipient?: string };

function describe({ recipient, reason, turn }: RecipientStep, all: RecipientStep[]): string {
  if (recipient === undefined) return reason;
  const others = all.flatMap((step) => (step.turn === turn && step.recipient !== recipient && step.recipient) || []);
  return `${recipient}: ${reason}${others.length > 0 ? ` This step is next for ${listNames(others)} too.` : ''}`;
}

/** The most pressing of the `steps`, which are null until they are known. */
export function NextCard({ steps, error }: { steps: RecipientStep[] | null; error: Error | null }): ReactNode {
  const shown = useProject().recipient;
  const show = useAction('recipients.show', { onError: useNotices().notifyError });
  const step = steps?.toSorted((a, b) => a.turn - b.turn).at(0);
  if (steps?.length === 0 && error === null) return null;
  const waiting = error ? `The next step is not known. ${error.message}` : 'Checking the data to find the next step…';
  return (
    <Paper
      component="section"
      aria-label="Next step"
      aria-busy={step === undefined && error === null}
      variant="outlined"
      sx={{
        px: 2,
        py: 1.25,
        minHeight: 68,
        display: 'flex',
        gap: 2,
        alignItems: 'center',
        borderColor: 'primary.main',
        borderLeftWidth: 5,
      }}
    >
      <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
        <Typography variant="h2">Next{step && step.screen !== 'report' && `: ${entryOf(step.screen)}`}</Typography>
        <Typography>{steps && step ? describe(step, steps) : waiting}</Typography>
      </Box>
      {step && (
        <Button
          href={addressOf(step.screen)}
          onClick={() => step.recipient && step.recipient !== shown && show.mutate({ recipient: step.recipient })}
          variant="contained"
          size="medium"
          endIcon={<ArrowForward />}
        >
          {step.label}
        </Button>
      )}
    </Paper>
  );
}
