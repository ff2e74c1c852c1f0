import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import Stack from '@mui/material/Stack';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { Goal } from '../../../core/goal/goal.ts';
import {
  COMPARISON_WORDS,
  COMPARISONS,
  DEFAULT_FLOWERING_DAYS,
  LINE_TYPE_WORDS,
  LINE_TYPES,
  type NoteLimit,
} from '../../../core/goal/trait-options.ts';
import { headingOf } from '../../../core/population/traits.ts';
import { predictsNothing } from '../../../core/traits/accuracy.ts';
import { findTrait } from '../../../core/traits/field-notes.ts';
import type { ListedTrait, TraitList } from '../../../shared/api/traits.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { JobProgress } from '../../components/states.tsx';
import { Explained, Term } from '../../components/term.tsx';
import { IN_A_CELL } from '../../components/use-field.ts';
import { NoteField, plainNote } from './note-field.tsx';

/** How a limit is read whose trait no import has. */
const WORDS = { kind: 'text', unit: null } as const;

function Accuracy({
  trait: { name, effects, obstacle },
  isWanted,
}: {
  trait: ListedTrait;
  isWanted: boolean;
}): ReactNode {
  const fit = useCall('traits.accuracy', { traits: [name] }, { enabled: isWanted && effects !== null });
  if (obstacle !== null) return <Explained meaning={obstacle}>Cannot be predicted</Explained>;
  if (!isWanted) return 'Fitted once it has a weight';
  if (fit.error) return fit.error.message;
  if (fit.data === undefined) return <JobProgress label="Fitting" progress={fit.progress} onCancel={fit.cancel} />;
  const [own] = fit.data;
  if (own.accuracy === null) return 'Unknown: the effects were imported';
  return `${own.accuracy.toFixed(2)}${predictsNothing(own) ? ': the markers predict nothing' : ''}`;
}

interface LimitRowProps {
  limit: NoteLimit;
  traits: ListedTrait[];
  /** Null removes it. */
  onChange: (limit: NoteLimit | null) => void;
}

function LimitRow({ limit, traits, onChange }: LimitRowProps): ReactNode {
  const known = findTrait(traits, limit.trait);
  const names = [
    ...traits.map((each) => ({ value: each.name, label: headingOf(each) })),
    ...(known ? [] : [{ value: limit.trait, label: limit.trait }]),
  ];
  return (
    <Stack direction="row" sx={{ gap: 1, alignItems: 'start' }}>
      <ChoiceField
        label="Trait"
        value={known?.name ?? limit.trait}
        choices={names}
        onChange={(trait) => onChange({ ...limit, trait })}
        sx={{ flex: 2 }}
      />
      <ChoiceField
        label="Must be"
        value={limit.comparison}
        check={(comparison) =>
          known?.kind === 'text' && !comparison.match(/^!?=$/) && 'Words have no order. Choose “is” or “is not”.'
        }
        choices={COMPARISONS.map((value) => ({ value, label: COMPARISON_WORDS[value] }))}
        onChange={(comparison) => onChange({ ...limit, comparison })}
        sx={{ flex: 1 }}
      />
      <NoteField
        label="Limit"
        required
        traitOf={() => known ?? WORDS}
        value={limit.limit}
        onChange={(text) => onChange({ ...limit, limit: text })}
        sx={{ flex: 1 }}
      />
      <IconButton aria-label={`Remove the requirement on ${limit.trait}`} onClick={() => onChange(null)}>
        <Close />
      </IconButton>
    </Stack>
  );
}

interface TraitDialogProps {
  goal: Goal;
  list: TraitList;
  onSave: (parts: Partial<Goal>) => Promise<void>;
  onClose: () => void;
}

export function TraitDialog({ goal, list, onSave, onClose }: TraitDialogProps): ReactNode {
  const [weights, setWeights] = useState(
    () => new Map(goal.traits?.map(({ trait, weight }) => [findTrait(list.traits, trait)?.name ?? trait, weight])),
  );
  const [requirements, setRequirements] = useState(goal.requirements ?? []);
  const [lineType, setLineType] = useState(goal.lineType);
  const [floweringDays, setFloweringDays] = useState(goal.floweringDays);
  // A trait whose file was removed still has its weight, which must be within reach.
  const gone = [...weights.keys()].filter((name) => !list.traits.some((each) => each.name === name));
  const rows: ListedTrait[] = [
    ...list.traits.filter(({ kind }) => kind !== 'text'),
    ...gone.map((name): ListedTrait => ({
      name,
      unit: null,
      kind: 'number',
      plants: 0,
      effects: null,
      obstacle: 'No import has it.',
    })),
  ];
  const noted = list.traits.filter(({ plants }) => plants > 0);
  const traits = [...weights].flatMap(([trait, weight]) => (weight === 0 ? [] : { trait, weight }));
  const weigh = (trait: string, weight: number): void => setWeights(new Map(weights).set(trait, weight));
  const plain = (each: NoteLimit): NoteLimit => ({
    ...each,
    limit: plainNote(findTrait(noted, each.trait) ?? WORDS, each.limit),
  });
  const save = (): Promise<void> => onSave({ traits, requirements: requirements.map(plain), lineType, floweringDays });
  return (
    <FormDialog title="Traits" submitLabel="Save" onSubmit={save} onClose={onClose} maxWidth="md">
      <Typography variant="body2">
        The <Term name="index" /> adds up each trait times its weight, in the trait’s own unit. A negative weight lowers
        a trait.
      </Typography>
      <Table size="small" aria-label="Weights">
        <TableHead>
          <TableRow>
            <TableCell>Trait</TableCell>
            <TableCell align="right">Plants with notes</TableCell>
            <TableCell>
              <Term name="accuracy">Accuracy</Term>
            </TableCell>
            <TableCell colSpan={2}>Weight</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {rows.map((trait) => (
            <TableRow key={trait.name}>
              <TableCell>{headingOf(trait)}</TableCell>
              <TableCell align="right">{trait.plants}</TableCell>
              <TableCell>
                <Accuracy
                  trait={trait}
                  isWanted={list.isQuick || trait.effects === 'imported' || weights.has(trait.name)}
                />
              </TableCell>
              <TableCell>
                <NumberField
                  label={`Weight of ${trait.name}`}
                  value={weights.get(trait.name) || null}
                  disabled={trait.effects === null && !weights.has(trait.name)}
                  onChange={(weight) => weigh(trait.name, weight)}
                  onClear={() => weigh(trait.name, 0)}
                  sx={{ ...IN_A_CELL, width: 120 }}
                />
              </TableCell>
              <TableCell sx={{ width: 130 }}>
                {['Lower is better', '', 'Higher is better'][1 + Math.sign(weights.get(trait.name) ?? 0)]}
              </TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      {requirements.map((limit, at) => (
        <LimitRow
          key={at}
          limit={limit}
          traits={noted}
          onChange={(next) =>
            setRequirements(next === null ? requirements.toSpliced(at, 1) : requirements.with(at, next))
          }
        />
      ))}
      <Stack direction="row" sx={{ gap: 2, alignItems: 'start' }}>
        {noted.length > 0 && (
          <Button
            startIcon={<Add />}
            onClick={() => setRequirements([...requirements, { trait: noted[0].name, comparison: '<=', limit: '' }])}
          >
            Require of a parent
          </Button>
        )}
        <span style={{ flex: 1 }} />
        {list.flowering !== null && (
          <NumberField
            label="Parents flower within"
            unit="days"
            min={0}
            value={floweringDays ?? DEFAULT_FLOWERING_DAYS}
            onChange={setFloweringDays}
            sx={{ width: 160 }}
          />
        )}
        {traits.length > 0 && (
          <ChoiceField
            label="Predict the value of"
            value={lineType ?? list.lineType}
            choices={LINE_TYPES.map((value) => ({ value, label: LINE_TYPE_WORDS[value] }))}
            onChange={setLineType}
            sx={{ width: 230 }}
          />
        )}
      </Stack>
    </FormDialog>
  );
}
