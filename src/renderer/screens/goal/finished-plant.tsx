import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { foundersOfGoal, type Goal, hasElites } from '../../../core/goal/goal.ts';
import {
  type Background,
  DEFAULT_GOAL_OPTIONS,
  type Finish,
  MOST_FAMILIES,
  MOST_LINES,
} from '../../../core/goal/options.ts';
import { describeQuota, quotaOf } from '../../../core/objective/quota.ts';
import { listNames } from '../../../core/text/names.ts';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { FieldGrid } from '../../components/field-grid.tsx';
import { useIfValid } from '../../components/form.tsx';
import { NameField, NamesField } from '../../components/name-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';
import { Term } from '../../components/term.tsx';
import { useCrop } from '../../components/use-crop.ts';
import { useKept } from '../../components/use-kept.ts';
import { useProject } from '../../components/use-project.ts';
import { fromPercent, toPercent } from '../../text/percent.ts';

const FINISHES: Choice<Finish>[] = [
  { value: 'fixed', label: 'Fixed: two copies' },
  { value: 'carried', label: 'Carried: one is enough' },
];
const BACKGROUNDS: Choice<Background>[] = [
  { value: 'all', label: 'On all chromosomes' },
  { value: 'carriers', label: 'On chromosomes with a target' },
  { value: 'none', label: 'Nowhere: targets only' },
];
const PERFECT_PLANT: Partial<Goal> = { windowCm: 0, minRpp: null, finish: 'fixed' };
const { windowCm: USUAL_WINDOW_CM, minRpp: USUAL_RPP } = DEFAULT_GOAL_OPTIONS;

interface FinishedPlantProps {
  goal: Goal;
  /** Those with calls. */
  plants: string[];
  onChange: (parts: Partial<Goal>) => void;
}

/** All that the fields hold, so that nothing counts unseen while they are folded away. */
function describeFinish(goal: Goal): string {
  const { recipient, background, windowCm, minRpp, finish, cytoplasm, keptParents = [] } = goal;
  const hasBackground = recipient !== null && background !== 'none';
  const whose = hasElites(goal) ? 'the elites’' : 'the recipient’s';
  const parts = [
    finish === 'carried' ? 'one or two copies of each target' : 'two copies of each target',
    hasBackground && (windowCm === 0 ? 'no donor genome beside it' : `up to ${windowCm} cM of donor on each side`),
    hasBackground &&
      typeof minRpp !== 'number' &&
      `only ${whose} genome on the rest of ${background === 'all' ? 'all chromosomes' : 'its chromosome'}`,
    recipient !== null && typeof minRpp === 'number' && `at least ${toPercent(minRpp)}% of ${whose} genome`,
    cytoplasm && `the cytoplasm of ${cytoplasm}`,
  ];
  const sentences = [
    `It has ${new Intl.ListFormat('en').format(parts.flatMap((part) => part || []))}.`,
    recipient === null && 'With no recipient, the background does not count.',
    hasBackground && background === 'carriers' && 'The background counts on chromosomes with a target.',
    quotaOf(goal).lines > 1 && `The programme ends with ${describeQuota(quotaOf(goal))}.`,
    keptParents.length > 0 && `Kept as parents: ${listNames(keptParents)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function BackgroundFields({ goal, onChange }: Omit<FinishedPlantProps, 'plants'>): ReactNode {
  const { background, windowCm, minRpp = null } = goal;
  return (
    <>
      <ChoiceField
        label="Background"
        value={background}
        choices={BACKGROUNDS}
        onChange={(chosen) => onChange({ background: chosen, ...(chosen === 'none' && { minRpp: null }) })}
        helperText={
          <>
            Where the <Term name="background">recipient’s genome</Term> is wanted
          </>
        }
      />
      {background !== 'none' && (
        <NumberField
          label="Window"
          unit="cM"
          min={0}
          value={windowCm}
          onChange={(chosen) => onChange({ windowCm: chosen })}
          helperText={
            <>
              <Term name="window">Tolerated</Term> each side of a target
            </>
          }
        />
      )}
      {(background !== 'none' || minRpp !== null) && (
        <NumberField
          label="Least RPP"
          unit="%"
          min={0}
          max={100}
          placeholder="Spotless"
          value={toPercent(minRpp)}
          onChange={(percent) => onChange({ minRpp: fromPercent(percent) })}
          onClear={() => onChange({ minRpp: null })}
          helperText={
            <>
              The <Term name="rpp">recipient’s share</Term> that is enough
            </>
          }
        />
      )}
    </>
  );
}

function FinishFields({ goal, plants, onChange }: FinishedPlantProps): ReactNode {
  const { recipient, finish = 'fixed', keptParents = [] } = goal;
  const { lines, families } = quotaOf(goal);
  const crop = useCrop();
  const hasEarlierPlants = useProject().batches.length > 1;
  return (
    <FieldGrid>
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
      {recipient !== null && <BackgroundFields goal={goal} onChange={onChange} />}
      <NumberField
        label="Finished lines"
        value={lines}
        integer
        min={1}
        max={MOST_LINES}
        check={(count) => count < families && `${families} families need at least ${families} lines.`}
        helperText="As many as the trial needs"
        onChange={(count) => onChange({ lines: count })}
      />
      {lines > 1 && (
        <NumberField
          label="From families"
          value={families}
          integer
          min={1}
          max={MOST_FAMILIES}
          check={(count) => count > lines && `${lines} lines come from at most ${lines} families.`}
          helperText="Each with a parent of its own"
          onChange={(count) => onChange({ lines, families: count })}
        />
      )}
      <NameField
        label="Cytoplasm"
        names={[...new Set([...foundersOfGoal(goal), ...plants])]}
        value={goal.cytoplasm ?? null}
        onChange={(chosen) => onChange({ cytoplasm: chosen })}
        helperText="The female line’s founder, if it matters"
      />
      {((hasEarlierPlants && !crop?.clonal) || keptParents.length > 0) && (
        <NamesField
          label="Kept parents"
          names={plants.filter((plant) => plant !== recipient)}
          value={keptParents}
          onChange={(chosen) => onChange({ keptParents: chosen })}
          helperText="Earlier plants that can still be crossed"
        />
      )}
    </FieldGrid>
  );
}

/** When a plant is good enough, in a sentence. Its fields are shown on request. */
export function FinishedPlant(props: FinishedPlantProps): ReactNode {
  const { goal, onChange } = props;
  const { recipient, background, windowCm, minRpp = null, finish = 'fixed' } = goal;
  const [isOpen, setIsOpen] = useKept('goal finish open', false);
  const ifValid = useIfValid();
  const isPerfect = windowCm === 0 && minRpp === null && finish === 'fixed';
  return (
    <Section
      title="Finished plant"
      lead={describeFinish(goal)}
      actions={
        <>
          {isOpen && recipient !== null && background !== 'none' && (
            <Button
              onClick={() => onChange(isPerfect ? { windowCm: USUAL_WINDOW_CM, minRpp: USUAL_RPP } : PERFECT_PLANT)}
            >
              {isPerfect ? 'Allow the usual tolerance' : 'Aim at a perfect plant'}
            </Button>
          )}
          <Button
            variant="outlined"
            aria-expanded={isOpen}
            onClick={() => (isOpen ? ifValid(() => setIsOpen(false)) : setIsOpen(true))}
          >
            {isOpen ? 'Hide options' : 'Show options'}
          </Button>
        </>
      }
    >
      {isOpen && <FinishFields {...props} />}
    </Section>
  );
}
