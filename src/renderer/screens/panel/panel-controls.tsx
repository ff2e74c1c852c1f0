import Autocomplete, { createFilterOptions } from '@mui/material/Autocomplete';
import Stack from '@mui/material/Stack';
import TextField from '@mui/material/TextField';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { PanelChoices } from '../../../core/advice/panel/panel.ts';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import { NumberField } from '../../components/number-field.tsx';
import type { Standing } from './panel-choices.ts';

interface PanelControlsProps {
  view: PanelView;
  choices: PanelChoices;
  onSize: (size: number) => void;
  onMark: (marker: string, standing: Standing) => void;
}

const FIRST_MATCHES = createFilterOptions<string>({ limit: 50, trim: true });
const LISTS = [
  ['pinned', 'Pinned: always on it'],
  ['barred', 'Barred: never on it'],
] as const;

export function PanelControls({ view, choices, onSize, onMark }: PanelControlsProps): ReactNode {
  const names = view.candidates.map(({ marker }) => marker);
  const ofTargets = view.markers.filter(({ role }) => role !== 'background').length;
  return (
    <Stack direction="row" sx={{ gap: 1.5, alignItems: 'center' }}>
      <NumberField label="Markers" value={choices.size} min={1} integer onChange={onSize} sx={{ width: 110 }} />
      {LISTS.map(([list, label]) => (
        <Autocomplete
          key={list}
          multiple
          freeSolo
          disableClearable
          size="small"
          limitTags={2}
          options={names}
          filterOptions={FIRST_MATCHES}
          value={choices[list]}
          onChange={(_event, _all, reason, details) => {
            const marker = details?.option.trim();
            if (marker) onMark(marker, reason === 'removeOption' ? 'free' : list);
          }}
          renderInput={(field) => <TextField {...field} label={label} />}
          sx={{ width: 310 }}
        />
      ))}
      <Typography variant="body2" role="status" sx={{ flex: 1, color: 'text.secondary' }}>
        <strong>{view.stored ? 'In use' : 'A proposal'}:</strong> {formatCount(view.markers.length)} of{' '}
        {countOf(names.length, 'informative marker')}
        {ofTargets > 0 && `, ${formatCount(ofTargets)} of them at the targets and their flanks`}.
      </Typography>
    </Stack>
  );
}
