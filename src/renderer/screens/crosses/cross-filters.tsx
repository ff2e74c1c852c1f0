import Autocomplete, { createFilterOptions } from '@mui/material/Autocomplete';
import Checkbox from '@mui/material/Checkbox';
import FormControlLabel from '@mui/material/FormControlLabel';
import Stack from '@mui/material/Stack';
import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import type { CrossQuery } from '../../../shared/api/crosses.ts';
import { MOST_CROSSES } from '../../../shared/schemas/ranking.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { useRoute, useScreenParameter } from '../../navigation/route.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import { useProject } from '../../components/use-project.ts';

const RISKS = [
  { value: '1', label: 'Any' },
  { value: '0.1', label: 'At most 10%' },
  { value: '0.01', label: 'At most 1%' },
  { value: '0.001', label: 'At most 0.1%' },
];
const LENGTHS = [100, 1000, 10_000, MOST_CROSSES];
const firstMatches = createFilterOptions<string>({ limit: 50 });

/** The filters live in the address, so that they are still there after a cross has been looked at. */
export function useCrossFilters(): CrossQuery {
  const { parameters } = useRoute();
  return {
    parent: parameters.get('plant') ?? undefined,
    partner: parameters.get('partner') ?? undefined,
    noSibs: parameters.has('no-sibs') || undefined,
    backcrossesOnly: parameters.has('backcrosses') || undefined,
    mostLossRisk: Number(RISKS.find(({ value }) => value === parameters.get('risk'))?.value ?? 1),
    top: LENGTHS.find((length) => String(length) === parameters.get('top')),
  };
}

function PlantField({ label, parameter, ids }: { label: string; parameter: string; ids: string[] }): ReactNode {
  const [value, setValue] = useScreenParameter(parameter);
  return (
    <Autocomplete
      freeSolo
      options={ids}
      filterOptions={firstMatches}
      inputValue={value ?? ''}
      onInputChange={(event, text) => event !== null && setValue(text === '' ? null : text)}
      renderInput={(field) => <TextField {...field} label={label} placeholder="An id, or part of one" />}
      sx={{ width: 200 }}
    />
  );
}

export function CrossFilters({ plantIds, top }: { plantIds: string[]; top: number }): ReactNode {
  const { noSibs = false, backcrossesOnly = false, mostLossRisk } = useCrossFilters();
  const [, setRisk] = useScreenParameter('risk');
  const [, setTop] = useScreenParameter('top');
  const [, setNoSibs] = useScreenParameter('no-sibs');
  const [, setBackcrosses] = useScreenParameter('backcrosses');
  const { recipient } = useProject();
  const lengths = [...new Set([...LENGTHS, top])].map((length) => ({
    value: `${length}`,
    label: `Best ${formatCount(length)}`,
  }));
  return (
    <Stack direction="row" className="no-print" sx={{ gap: 1.5, alignItems: 'center', flexWrap: 'wrap' }}>
      <PlantField label="Parent" parameter="plant" ids={plantIds} />
      <PlantField label="Other parent" parameter="partner" ids={plantIds} />
      <ChoiceField label="List" value={`${top}`} choices={lengths} onChange={setTop} sx={{ width: 140 }} />
      <ChoiceField label="Loss risk" value={`${mostLossRisk}`} choices={RISKS} onChange={setRisk} sx={{ width: 140 }} />
      <FormControlLabel
        label="No full sibs"
        control={<Checkbox checked={noSibs} onChange={(_, on) => setNoSibs(on ? 'yes' : null)} />}
      />
      {(recipient !== null || backcrossesOnly) && (
        <FormControlLabel
          label="Backcrosses only"
          control={<Checkbox checked={backcrossesOnly} onChange={(_, on) => setBackcrosses(on ? 'yes' : null)} />}
        />
      )}
    </Stack>
  );
}
