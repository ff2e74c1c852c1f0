import type { ReactNode } from 'react';
import type { PlantList } from '../../../shared/api/population.ts';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { NoteFilter } from '../traits/note-filter.tsx';
import { TextField } from '../../components/text-field.tsx';
import type { PlantFilter } from './plant-order.ts';

interface PlantFiltersProps {
  list: PlantList;
  filter: PlantFilter;
  onFilter: (filter: PlantFilter) => void;
  dragTarget: number;
  onDragTarget: (index: number) => void;
}

export function PlantFilters({
  list: { targets, avoided, plants, traits = [] },
  filter,
  onFilter,
  dragTarget,
  onDragTarget,
}: PlantFiltersProps): ReactNode {
  const set = (change: Partial<PlantFilter>): void => onFilter({ ...filter, ...change });
  const byTargets: Choice<PlantFilter['show']>[] = [
    { value: 'carriers', label: 'Carrying every target' },
    { value: 'fixed', label: 'Every target fixed' },
    ...(avoided.length > 0 ? [{ value: 'free', label: 'Free of all avoided' } as const] : []),
    { value: 'doubtful', label: 'A target in doubt' },
    ...(targets.length > 1 ? targets : []).map((name, index) => ({
      value: `target:${index}` as const,
      label: `Carrying ${name}`,
    })),
  ];
  const shows: Choice<PlantFilter['show']>[] = [
    { value: 'all', label: 'All plants' },
    { value: 'parents', label: 'Can be parents' },
    { value: 'barred', label: 'Cannot be parents' },
    { value: 'marked', label: 'With a mark or note' },
    ...(targets.length > 0 ? byTargets : []),
  ];
  const hasRpp = plants.some(({ rpp }) => rpp !== null);
  return (
    <>
      <TextField
        live
        label="Find"
        placeholder="Id, parent or note"
        value={filter.text}
        onChange={(text) => set({ text })}
        slotProps={{ htmlInput: { type: 'search' } }}
        sx={{ width: 140 }}
      />
      <ChoiceField
        label="Show"
        value={filter.show}
        choices={shows}
        onChange={(show) => set({ show })}
        sx={{ width: 180 }}
      />
      <NoteFilter traits={traits} range={filter.range ?? null} onChange={(range) => set({ range })} />
      {hasRpp && (
        <NumberField
          label="RPP at least"
          unit="%"
          min={0}
          max={100}
          value={filter.leastRppPercent}
          onChange={(leastRppPercent) => set({ leastRppPercent })}
          onClear={() => set({ leastRppPercent: null })}
          sx={{ width: 104 }}
        />
      )}
      {hasRpp && targets.length > 1 && (
        <ChoiceField
          label="Drag around"
          value={`${dragTarget}`}
          choices={targets.map((label, index) => ({ value: `${index}`, label }))}
          onChange={(index) => onDragTarget(Number(index))}
          sx={{ width: 150 }}
        />
      )}
      {hasRpp && targets.length > 0 && (
        <NumberField
          label="Drag at most"
          unit="cM"
          min={0}
          value={filter.mostDragCm}
          onChange={(mostDragCm) => set({ mostDragCm })}
          onClear={() => set({ mostDragCm: null })}
          sx={{ width: 108 }}
        />
      )}
    </>
  );
}
