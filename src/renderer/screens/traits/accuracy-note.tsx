import Alert from '@mui/material/Alert';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { describeIndex } from '../../../core/goal/trait-options.ts';
import { describeAccuracy, predictsNothing } from '../../../core/traits/accuracy.ts';
import { useCall } from '../../api/hooks.ts';
import { Term } from '../../components/term.tsx';
import { useProject } from '../../components/use-project.ts';

/** Stands beside whatever the index predicts. */
export function AccuracyNote(): ReactNode {
  const index = useProject().traits?.index ?? [];
  const { data } = useCall(
    'traits.accuracy',
    { traits: index.map(({ trait }) => trait) },
    { enabled: index.length > 0 },
  );
  if (index.length === 0) return null;
  const idle = data?.filter(predictsNothing) ?? [];
  return (
    <>
      <Typography variant="body2" role="note" aria-label="Index" sx={{ color: 'text.secondary' }}>
        <Term name="index">Index</Term>: {describeIndex(index)}.{' '}
        {data && (
          <>
            <Term name="accuracy">Accuracy</Term>:{' '}
            {data.map(({ trait, accuracy }) => `${trait} ${accuracy?.toFixed(2) ?? 'unknown (imported)'}`).join(', ')}.
          </>
        )}
      </Typography>
      {idle.length > 0 && (
        <Alert severity="warning" sx={{ py: 0 }}>
          {idle.map(describeAccuracy).join(' ')}
        </Alert>
      )}
    </>
  );
}
