import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import Stack from '@mui/material/Stack';
import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import { type Calendar, NO_CALENDAR } from '../../../core/crop/calendar.ts';
import type { Crop } from '../../../core/crop/crop.ts';
import { MONTHS } from '../../../core/crop/describe.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NumberField } from '../../components/number-field.tsx';

const USUAL_SEASONS = [
  { name: 'summer', month: 5 },
  { name: 'winter nursery', month: 11 },
];
const MONTH_CHOICES = MONTHS.map((label, at) => ({ value: String(at + 1), label }));

interface CalendarFieldsProps {
  crop: Crop;
  calendar: Calendar | undefined;
  onChange: (parts: Partial<Crop>) => void;
  onDates: (dates: Partial<Pick<Calendar, 'start' | 'deadline'>>) => void;
}

export function CalendarFields({ crop, calendar = NO_CALENDAR, onChange, onDates }: CalendarFieldsProps): ReactNode {
  const { seasons, generationsPerYear } = crop;
  const freeMonth = MONTHS.findIndex((_, at) => seasons.every(({ month }) => month !== at + 1)) + 1;
  const added = seasons.length === 0 ? USUAL_SEASONS : [{ name: `season ${seasons.length + 1}`, month: freeMonth }];
  const dateField = (name: 'start' | 'deadline', label: string, helperText: string): ReactNode => (
    <TextField
      key={`${name} ${calendar[name]}`}
      type="date"
      label={label}
      helperText={helperText}
      defaultValue={calendar[name] ?? ''}
      onBlur={({ target }) => (target.value || null) !== calendar[name] && onDates({ [name]: target.value || null })}
      slotProps={{ inputLabel: { shrink: true }, htmlInput: { max: '9999-12-31' } }}
    />
  );
  return (
    <>
      {dateField('start', 'Start', 'When the plants now at hand are crossed.')}
      {dateField('deadline', 'Deadline', 'When the trial needs the lines.')}
      <NumberField
        label="Generations a year"
        value={seasons.length || generationsPerYear}
        min={0.01}
        max={12}
        disabled={seasons.length > 0}
        helperText={
          seasons.length === 0 && (generationsPerYear ?? 1) < 1
            ? `${+(1 / (generationsPerYear ?? 1)).toFixed(1)} years a generation.`
            : undefined
        }
        onChange={(perYear) => onChange({ generationsPerYear: perYear })}
      />
      <div>
        <Button disabled={freeMonth === 0} onClick={() => onChange({ seasons: [...seasons, ...added] })}>
          {seasons.length === 0 ? 'Name the seasons' : 'Add a season'}
        </Button>
      </div>
      {seasons.map((season, at) => (
        <Stack key={`${season.name} ${season.month}`} direction="row" sx={{ gap: 1, gridColumn: 'span 2' }}>
          <TextField
            fullWidth
            label={`Season ${at + 1}`}
            defaultValue={season.name}
            slotProps={{ htmlInput: { maxLength: 40 } }}
            onBlur={({ target: { value } }) =>
              ![season.name, ''].includes(value.trim()) &&
              onChange({ seasons: seasons.with(at, { ...season, name: value }) })
            }
          />
          <ChoiceField
            fullWidth
            label={`Season ${at + 1} begins in`}
            value={String(season.month)}
            choices={MONTH_CHOICES}
            onChange={(month) => onChange({ seasons: seasons.with(at, { ...season, month: Number(month) }) })}
          />
          <IconButton
            aria-label={`Remove ${season.name}`}
            onClick={() => onChange({ seasons: seasons.toSpliced(at, 1) })}
          >
            <DeleteOutlined fontSize="small" />
          </IconButton>
        </Stack>
      ))}
    </>
  );
}
