import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { foundersOfGoal, type Goal } from '../../../core/goal/goal.ts';
import { DEFAULT_GOAL_OPTIONS, type Finish, MOST_FAMILIES, MOST_LINES } from '../../../core/goal/options.ts';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Term } from '../../components/term.tsx';
import { useProject } from '../../components/use-project.ts';
import { quotaOf } from '../../../core/objective/quota.ts';
import { useCrop } from '../../components/use-crop.ts';
import { NameField, NamesField } from '../../components/name-field.tsx';

const FINISHES: Choice<Finish>[] = [
  { value: 'fixed', label: 'Fixed: two copies' },
  { value: 'carried', label: 'Carried: one is enough' },
];
const PERFECT_PLANT: Partial<Goal> = { windowCm: 0, minRpp: null, finish: 'fixed' };
const { windowCm: USUAL_WINDOW_CM, minRpp: USUAL_RPP } = DEFAULT_GOAL_OPTIONS;

interface FinishFieldsProps {
  goal: Goal;
  /** Those with calls. */
  plants: string[];
  onChange: (parts: Partial<Goal>) => void;
}

/** The second row of the goal's form: when a plant is good enough, and who else may be a parent. */
export function FinishFields({ goal, plants, onChange }: FinishFieldsProps): ReactNode {
  const { recipient, background, windowCm, minRpp = null, finish = 'fixed', keptParents = [] } = goal;
  const hasBackground = recipient !== null && (background !== 'none' || minRpp !== null);
  const isPerfect = windowCm === 0 && minRpp === null && finish === 'fixed';
  const { lines, families } = quotaOf(goal);
  const crop = useCrop();
  const countsLines = crop !== null || lines > 1;
  const hasEarlierPlants = useProject().batches.length > 1;
  return (
    <>
      <ChoiceField
        label="Finish"
        value={finish}
        choices={FINISHES}
        onChange={(chosen) => onChange({ finish: chosen })}
        helperText={
          <>
            The targets of a <Term name="finishedPlant" />
          </>
        }
      />
      {(hasEarlierPlants && !crop?.clonal) || keptParents.length > 0 ? (
        <NamesField
          label="Kept parents"
          names={plants.filter((plant) => plant !== recipient)}
          value={keptParents}
          onChange={(chosen) => onChange({ keptParents: chosen })}
          helperText="Earlier plants or lines that can still be crossed"
        />
      ) : (
        <span />
      )}
      <NumberField
        label="Least RPP"
        unit="%"
        min={0}
        max={100}
        placeholder="Spotless"
        value={minRpp === null || !hasBackground ? null : Number((100 * minRpp).toPrecision(12))}
        disabled={!hasBackground}
        onChange={(percent) => onChange({ minRpp: Number((percent / 100).toPrecision(12)) })}
        onClear={() => onChange({ minRpp: null })}
        helperText={
          hasBackground ? (
            <>
              The <Term name="rpp">recipient’s share</Term> that is enough
            </>
          ) : (
            'Needs a background'
          )
        }
      />
      {hasBackground && (
        <div>
          <Button
            fullWidth
            variant="outlined"
            onClick={() => onChange(isPerfect ? { windowCm: USUAL_WINDOW_CM, minRpp: USUAL_RPP } : PERFECT_PLANT)}
          >
            {isPerfect ? 'Allow the usual tolerance' : 'Aim at a perfect plant'}
          </Button>
          <Box sx={{ typography: 'caption', color: 'text.secondary', mt: 0.5, textAlign: 'center' }}>
            {isPerfect
              ? `${USUAL_WINDOW_CM} cM of drag and ${100 * (USUAL_RPP ?? 1)}% RPP`
              : 'No drag and no donor allele left'}
          </Box>
        </div>
      )}
      {countsLines && (
        <>
          <NumberField
            label="Finished lines"
            value={lines}
            integer
            min={1}
            max={MOST_LINES}
            helperText="As many as the trial needs"
            onChange={(count) => onChange({ lines: count })}
            sx={{ gridColumnStart: 1 }}
          />
          <NumberField
            label="From families"
            value={families}
            integer
            min={1}
            max={MOST_FAMILIES}
            helperText="Each with a parent of its own"
            onChange={(count) => onChange({ families: count })}
          />
        </>
      )}
      {(crop !== null || goal.cytoplasm) && (
        <NameField
          label="Cytoplasm"
          names={[...new Set([...foundersOfGoal(goal), ...plants])]}
          value={goal.cytoplasm ?? null}
          onChange={(chosen) => onChange({ cytoplasm: chosen })}
          helperText="The founder of the female line, if it matters"
        />
      )}
    </>
  );
}
