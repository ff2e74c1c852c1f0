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
import TextField from '@mui/material/TextField';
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
import { call } from '../../api/client.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { JobProgress } from '../../components/states.tsx';
import { Explained, Term } from '../../components/term.tsx';
import { readNumber } from '../../text/read-number.ts';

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
    <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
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
        choices={COMPARISONS.map((value) => ({ value, label: COMPARISON_WORDS[value] }))}
        onChange={(comparison) => onChange({ ...limit, comparison })}
        sx={{ flex: 1 }}
      />
      <TextField
        label="Limit"
        value={limit.limit}
        placeholder={known?.kind === 'date' ? '2027-06-14' : undefined}
        onChange={({ target }) => onChange({ ...limit, limit: target.value })}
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
    () => new Map(goal.traits?.map(({ trait, weight }) => [findTrait(list.traits, trait)?.name ?? trait, `${weight}`])),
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
  const save = (): Promise<void> => {
    const traits = [...weights].flatMap(([trait, text]) => {
      const reading = readNumber(text.trim() || '0', {});
      if ('fault' in reading) throw new Error(`The weight of ${trait}: ${reading.fault}`);
      return reading.value === 0 ? [] : { trait, weight: reading.value };
    });
    const blank = requirements.find(({ limit }) => limit.trim() === '');
    if (blank !== undefined) throw new Error(`Give the limit on ${blank.trait}, or remove that requirement.`);
    return onSave({ traits, requirements, lineType, floweringDays });
  };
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
            <TableCell>Weight</TableCell>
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
                <TextField
                  value={weights.get(trait.name) ?? ''}
                  disabled={trait.effects === null && !weights.has(trait.name)}
                  onChange={({ target }) => setWeights(new Map(weights).set(trait.name, target.value))}
                  slotProps={{ htmlInput: { 'aria-label': `Weight of ${trait.name}` } }}
                  sx={{ width: 100 }}
                />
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
      <Stack direction="row" sx={{ gap: 2, alignItems: 'center' }}>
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
        <ChoiceField
          label="Predict the value of"
          value={lineType ?? list.lineType}
          choices={LINE_TYPES.map((value) => ({ value, label: LINE_TYPE_WORDS[value] }))}
          onChange={setLineType}
          sx={{ width: 230 }}
        />
        {Boolean(goal.traits?.length) && (
          <ExportMenu fileName="effects" write={(format) => call('traits.exportEffects', { format })} />
        )}
      </Stack>
    </FormDialog>
  );
}
