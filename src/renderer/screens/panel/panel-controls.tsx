import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { PanelChoices } from '../../../core/advice/panel/panel.ts';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import { NamesField } from '../../components/name-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { withStanding } from './panel-choices.ts';

interface PanelControlsProps {
  view: PanelView;
  choices: PanelChoices;
  onChoose: (choices: PanelChoices) => void;
}

const LISTS = [
  ['pinned', 'Pinned: always on it'],
  ['barred', 'Barred: never on it'],
] as const;

export function PanelControls({ view, choices, onChoose }: PanelControlsProps): ReactNode {
  const ofTargets = view.markers.filter(({ role }) => role !== 'background').length;
  return (
    <Stack direction="row" sx={{ gap: 1.5, alignItems: 'center' }}>
      <NumberField
        label="Markers"
        value={choices.size}
        min={1}
        integer
        onChange={(size) => onChoose({ ...choices, size })}
        sx={{ width: 110, flexShrink: 0 }}
      />
      {LISTS.map(([list, label]) => (
        <NamesField
          key={list}
          label={label}
          names={view.markerNames}
          value={choices[list]}
          onChange={(markers) => {
            const added = markers.find((marker) => !choices[list].includes(marker));
            onChoose(added === undefined ? { ...choices, [list]: markers } : withStanding(choices, added, list));
          }}
          sx={{ flex: '0 1 310px' }}
        />
      ))}
      <Typography variant="body2" role="status" sx={{ flex: '1 0 200px', color: 'text.secondary' }}>
        <strong>{view.stored ? 'In use' : 'A proposal'}:</strong> {formatCount(view.markers.length)} of{' '}
        {countOf(view.candidates.length, 'informative marker')}
        {ofTargets > 0 && `, ${formatCount(ofTargets)} of them at the targets and their flanks`}.
      </Typography>
    </Stack>
  );
}
