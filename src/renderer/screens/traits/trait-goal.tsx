import Button from '@mui/material/Button';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { Goal } from '../../../core/goal/goal.ts';
import { describeLimit } from '../../../core/goal/trait-options.ts';
import { call } from '../../api/client.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { Section } from '../../components/section.tsx';
import { useProject } from '../../components/use-project.ts';
import { AccuracyNote } from './accuracy-note.tsx';
import { TraitDialog } from './trait-dialog.tsx';

interface TraitGoalProps {
  goal: Goal;
  onSave: (parts: Partial<Goal>) => Promise<void>;
}

/** The goal's line on traits. A project without any has none. */
export function TraitGoal({ goal, onSave }: TraitGoalProps): ReactNode {
  const [editing, setEditing] = useState(false);
  const list = useCall('traits.list', undefined, { enabled: editing });
  const { traits = [], requirements = [] } = goal;
  if (useProject().traits === undefined) return null;
  return (
    <Section
      title="Traits"
      actions={
        <>
          {traits.length > 0 && (
            <ExportMenu
              label="Export effects"
              fileName="effects"
              write={(format) => call('traits.exportEffects', { format })}
            />
          )}
          <Button variant="outlined" onClick={() => setEditing(true)}>
            Choose traits
          </Button>
        </>
      }
      lead={
        <>
          <AccuracyNote />
          <Typography variant="body2" sx={{ color: 'text.secondary' }}>
            {traits.length + requirements.length === 0 &&
              'No trait counts yet. Weight some, or require a note of every parent.'}
            {requirements.length > 0 && `Required of a parent: ${requirements.map(describeLimit).join(', ')}.`}
          </Typography>
        </>
      }
    >
      {editing && (
        <Awaited call={list} label="Reading the traits">
          {(data) => <TraitDialog goal={goal} list={data} onSave={onSave} onClose={() => setEditing(false)} />}
        </Awaited>
      )}
    </Section>
  );
}
