import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import type { Calendar } from '../../../core/crop/calendar.ts';
import type { Crop } from '../../../core/crop/crop.ts';
import { MONTHS } from '../../../core/crop/describe.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { DateField } from '../../components/date-field.tsx';
import { FieldGrid } from '../../components/field-grid.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';
import { TextField } from '../../components/text-field.tsx';

/** As many as there are generations a year, so that naming them does not change the pace. */
function usualSeasons(count: number): Crop['seasons'] {
  return Array.from({ length: count }, (_, at) => ({
    name: count > 2 ? `season ${at + 1}` : ['summer', 'winter nursery'][at],
    month: ((4 + Math.floor((12 * at) / count)) % 12) + 1,
  }));
}

const MONTH_CHOICES = MONTHS.map((label, at) => ({ value: String(at + 1), label }));

interface CalendarFieldsProps {
  crop: Crop;
  calendar: Calendar;
  onChange: (parts: Partial<Crop>) => void;
  onDates: (dates: Partial<Pick<Calendar, 'start' | 'deadline'>>) => void;
}

export function CalendarFields({
  crop,
  calendar: { start, deadline },
  onChange,
  onDates,
}: CalendarFieldsProps): ReactNode {
  const { seasons, generationsPerYear } = crop;
  const takesYears = seasons.length === 0 && (generationsPerYear ?? 1) < 1;
  const freeMonth = MONTHS.findIndex((_, at) => seasons.every(({ month }) => month !== at + 1)) + 1;
  const added =
    seasons.length === 0
      ? usualSeasons(Math.round(generationsPerYear ?? 2))
      : [{ name: `season ${seasons.length + 1}`, month: freeMonth }];
  return (
    <Section title="Calendar">
      <FieldGrid>
        <DateField
          label="Start"
          value={start}
          check={(date) => deadline !== null && date >= deadline && 'Enter a day before the deadline.'}
          onChange={(date) => onDates({ start: date })}
          helperText="When the plants at hand are crossed."
        />
        <DateField
          label="Deadline"
          value={deadline}
          check={(date) => start !== null && date <= start && 'Enter a day after the start.'}
          onChange={(date) => onDates({ deadline: date })}
          helperText="When the trial needs the lines."
        />
        <NumberField
          label="Generations a year"
          value={seasons.length || generationsPerYear}
          min={0.01}
          max={12}
          disabled={seasons.length > 0}
          helperText={takesYears && `${+(1 / (generationsPerYear ?? 1)).toFixed(1)} years a generation.`}
          onChange={(perYear) => onChange({ generationsPerYear: perYear })}
          onClear={() => onChange({ generationsPerYear: null })}
        />
        <div>
          {!takesYears && freeMonth > 0 && (
            <Button onClick={() => onChange({ seasons: [...seasons, ...added] })}>
              {seasons.length === 0 ? 'Name the seasons' : 'Add a season'}
            </Button>
          )}
        </div>
        {seasons.map((season, at) => (
          <Stack key={at} direction="row" sx={{ gap: 1, alignItems: 'start', gridColumn: 'span 2' }}>
            <TextField
              fullWidth
              label={`Season ${at + 1}`}
              required
              value={season.name}
              slotProps={{ htmlInput: { maxLength: 40 } }}
              onChange={(name) => onChange({ seasons: seasons.with(at, { ...season, name }) })}
            />
            <ChoiceField
              fullWidth
              label={`Season ${at + 1} begins in`}
              value={String(season.month)}
              choices={MONTH_CHOICES.filter(({ value }) =>
                seasons.every((other) => other === season || other.month !== Number(value)),
              )}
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
      </FieldGrid>
    </Section>
  );
}
