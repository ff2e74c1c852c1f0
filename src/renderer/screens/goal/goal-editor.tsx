import Add from '@mui/icons-material/Add';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import { type ReactNode, useState } from 'react';
import type { Goal, TargetWindow } from '../../../core/goal/goal.ts';
import type { GoalLayout } from '../../../core/statistics/goal-layout.ts';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { EmptyState } from '../../components/states.tsx';
import { Term } from '../../components/term.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import type { PickedPlace } from './chromosome-bar.tsx';
import { FinishedPlant } from './finished-plant.tsx';
import { ADD_TARGET, FoundersForm } from './founders-form.tsx';
import { GoalDrawing } from './goal-drawing.tsx';
import { GoalWarnings } from './goal-warnings.tsx';
import { TargetDialog } from './target-dialog.tsx';
import { BLANK_DRAFT, draftOf, type TargetDraft } from './target-draft.ts';
import { TargetTable } from './target-table.tsx';
import { useGoal } from './use-goal.ts';
import { listTargets, sortTargets } from '../../../core/formats/assemble/goal.ts';
import type { ListedTarget } from '../../../core/formats/input-file.ts';
import type { GoalChoices } from '../../../shared/api/goal.ts';
import { TraitGoal } from '../traits/trait-goal.tsx';

interface GoalEditorProps {
  stored: Goal;
  /** The layout, with the goal that it was made from. It follows each edit a moment later. */
  laidOut: { goal: Goal; layout: GoalLayout };
  choices: GoalChoices;
  pair: string[];
}

function withList({ avoid: _avoid, ...goal }: Goal, listed: ListedTarget[]): Goal {
  return { ...goal, ...sortTargets(listed) };
}

/** The target's sources become donors, so that the goal names all its founders in one place. */
function withTarget(goal: Goal, target: ListedTarget, replaces: string | null): Goal {
  const sources = target.kind === 'allele' ? [] : target.sources.filter((id) => id !== goal.recipient);
  const targets =
    replaces === null
      ? [...listTargets(goal), target]
      : listTargets(goal).map((each) => (each.name === replaces ? target : each));
  const recipients = goal.recipients?.map((each) =>
    each.without ? { ...each, without: each.without.map((name) => (name === replaces ? target.name : name)) } : each,
  );
  return withList(
    { ...goal, ...(recipients && { recipients }), donors: [...new Set([...goal.donors, ...sources])] },
    targets,
  );
}

export function GoalEditor({ stored, laidOut, choices, pair }: GoalEditorProps): ReactNode {
  const plants = [...new Set([...pair, ...choices.plants.map(({ id }) => id)])];
  const genotyped = choices.plants.flatMap(({ id, batch }) => (batch === null ? [] : id));
  const [goal, changeGoal] = useGoal(stored);
  const { notifyError } = useNotices();
  const [editedName, edit] = useScreenParameter('target');
  const [added, setAdded] = useState<TargetDraft | null>(null);
  const edited = listTargets(laidOut.goal).find(({ name }) => name === editedName);
  const initial = added ?? (edited && draftOf(edited));

  const change = (...parts: Parameters<typeof changeGoal>): void => void changeGoal(...parts).catch(notifyError);
  const set = (parts: Partial<Goal>): void => change((before) => ({ ...before, ...parts }));
  const add = (place?: PickedPlace): void =>
    setAdded({
      ...BLANK_DRAFT,
      ...place,
      kind: place && 'chromosome' in place ? 'interval' : 'source',
      sources: goal.donors.length === 1 ? goal.donors : [],
    });
  const remove = (name: string): void =>
    change(
      (before) =>
        withList(
          before,
          listTargets(before).filter((each) => each.name !== name),
        ),
      `Removed the target ${name}.`,
    );
  const setWindow = (name: string, window: TargetWindow): void =>
    change(
      (before) => ({
        ...before,
        targets: before.targets.map((each) => (each.name === name ? { ...each, window } : each)),
      }),
      `The window of ${name} is now ${window.leftCm} cM to the left and ${window.rightCm} cM to the right.`,
    );
  const save = (target: ListedTarget): Promise<void> =>
    changeGoal((before) => withTarget(before, target, added === null ? editedName : null));
  const close = (): void => {
    setAdded(null);
    edit(null);
  };

  return (
    <>
      <FoundersForm goal={goal} plants={plants} pair={pair} onChange={set} />
      {(goal.recipient !== null || listTargets(goal).length > 0 || Boolean(goal.traits?.length)) && (
        <FinishedPlant goal={goal} plants={genotyped} onChange={set} />
      )}
      <TraitGoal goal={goal} onSave={(parts) => changeGoal((before) => ({ ...before, ...parts }))} />
      <Box
        sx={{
          flex: 1,
          minHeight: 360,
          display: 'grid',
          gridTemplate: 'minmax(0, 1fr) / minmax(490px, 1fr) minmax(0, 1fr)',
          gap: 1.5,
        }}
      >
        <Section
          title="Targets"
          lead={
            laidOut.layout.targets.some(({ place }) => place?.flanks)
              ? 'Windows and flanks are in cM, left | right.'
              : undefined
          }
          actions={
            <>
              <ScreenButton to="import">Import a list</ScreenButton>
              <Button
                id={ADD_TARGET}
                variant={goal.targets.length === 0 && !goal.traits?.length ? 'contained' : 'outlined'}
                startIcon={<Add />}
                onClick={() => add()}
              >
                Add target
              </Button>
            </>
          }
        >
          {laidOut.layout.targets.length === 0 ? (
            <EmptyState title="No targets yet">
              A <Term name="target" /> is a gene or region that you want from a donor. Add one here, or pick it on the
              chromosomes.
            </EmptyState>
          ) : (
            <TargetTable {...laidOut} onEdit={edit} onRemove={remove} />
          )}
          <GoalWarnings {...laidOut} />
        </Section>
        <GoalDrawing {...laidOut} onPick={add} onEdit={edit} onWindow={setWindow} />
      </Box>
      {initial && (
        <TargetDialog
          initial={initial}
          isNew={added !== null}
          goal={goal}
          chromosomes={laidOut.layout.chromosomes}
          choices={choices}
          onSave={save}
          onClose={close}
        />
      )}
    </>
  );
}
