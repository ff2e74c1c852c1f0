import Stack from '@mui/material/Stack';
import { type ReactNode, useEffect } from 'react';
import { formatCount } from '../../../core/text/numbers.ts';
import type { CrossQuery } from '../../../shared/api/crosses.ts';
import { MOST_CROSSES } from '../../../shared/schemas/ranking.ts';
import { CheckField } from '../../components/check-field.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { TextField } from '../../components/text-field.tsx';
import { useKept } from '../../components/use-kept.ts';
import { useProject } from '../../components/use-project.ts';
import { useScreenParameter } from '../../navigation/route.ts';

const RISKS = [
  { value: '1', label: 'Any' },
  { value: '0.1', label: 'At most 10%' },
  { value: '0.01', label: 'At most 1%' },
  { value: '0.001', label: 'At most 0.1%' },
];
const LENGTHS = [100, 1000, 10_000, MOST_CROSSES];
const MOST_SUGGESTED = 50;

/** A link that asks for a plant's partners takes the place of the last search. */
export function useCrossFilters(): [CrossQuery, (change: CrossQuery) => void] {
  const [filters, setFilters] = useKept<CrossQuery>('cross filters', {});
  const [plant, setPlant] = useScreenParameter('plant');
  useEffect(() => {
    if (plant === null) return;
    setFilters({ parent: plant });
    setPlant(null);
  });
  return [plant === null ? filters : { parent: plant }, (change): void => setFilters((now) => ({ ...now, ...change }))];
}

interface CrossFiltersProps {
  plantIds: string[];
  query: CrossQuery & { top: number };
  onChange: (change: CrossQuery) => void;
}

export function CrossFilters({ plantIds, query, onChange }: CrossFiltersProps): ReactNode {
  const { noSibs = false, backcrossesOnly = false, mostLossRisk = 1, top } = query;
  const { recipient } = useProject();
  const lengths = [...new Set([...LENGTHS, top])].map((length) => ({
    value: `${length}`,
    label: `Best ${formatCount(length)}`,
  }));
  const plantField = (name: 'parent' | 'partner', label: string): ReactNode => {
    const typed = query[name] ?? '';
    return (
      <TextField
        live
        label={label}
        placeholder="An id, or part of one"
        value={typed}
        suggestions={plantIds.filter((id) => id.toLowerCase().includes(typed.toLowerCase())).slice(0, MOST_SUGGESTED)}
        onChange={(text) => onChange({ [name]: text || undefined })}
        sx={{ flex: '1 1 130px', maxWidth: 220 }}
      />
    );
  };
  return (
    <Stack direction="row" className="no-print" sx={{ gap: 1, alignItems: 'center', flexWrap: 'wrap' }}>
      {plantField('parent', 'Parent')}
      {plantField('partner', 'Other parent')}
      <ChoiceField
        label="List"
        value={`${top}`}
        choices={lengths}
        onChange={(length) => onChange({ top: Number(length) })}
        sx={{ minWidth: 110 }}
      />
      <ChoiceField
        label="Loss risk"
        value={`${mostLossRisk}`}
        choices={RISKS}
        onChange={(risk) => onChange({ mostLossRisk: Number(risk) })}
        sx={{ minWidth: 90, mr: 0.5 }}
      />
      <CheckField label="No full sibs" checked={noSibs} onChange={(on) => onChange({ noSibs: on || undefined })} />
      {(recipient !== null || backcrossesOnly) && (
        <CheckField
          label="Backcrosses only"
          checked={backcrossesOnly}
          onChange={(on) => onChange({ backcrossesOnly: on || undefined })}
        />
      )}
    </Stack>
  );
}
