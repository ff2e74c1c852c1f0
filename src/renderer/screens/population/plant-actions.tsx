import ArrowDropDown from '@mui/icons-material/ArrowDropDown';
import Button from '@mui/material/Button';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { PlantRow } from '../../../shared/api/population.ts';
import { PLANT_STATUSES, type PlantMark, type PlantStatus } from '../../../shared/schemas/project.ts';
import { useNotices } from '../../components/notices.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import type { NotedTrait } from '../../../core/population/traits.ts';
import { FieldNoteDialog } from '../traits/field-note-dialog.tsx';
import { namePlants, NoteDialog, useMarking } from './marking.tsx';
import { STATUS_LABELS } from './plant-columns.tsx';

interface PlantActionsProps {
  /** The ticked plants, or else the one under the cursor. */
  plants: PlantRow[];
  marks: ReadonlyMap<string, PlantMark>;
  traits: NotedTrait[];
  /** Whether they are of the latest generation, whose crosses are ranked. */
  ranked: boolean;
  onClearTicks: (() => void) | null;
}

export function PlantActions({ plants, marks, traits, ranked, onClearTicks }: PlantActionsProps): ReactNode {
  const mark = useMarking();
  const { notifyError } = useNotices();
  const [anchor, setAnchor] = useState<Element | null>(null);
  const [noting, setNoting] = useState<'remark' | 'trait' | null>(null);
  const ids = plants.map(({ id }) => id);
  if (ids.length === 0) return null;
  const markAs = (status: PlantStatus): void => {
    setAnchor(null);
    mark({ plants: ids, status }).catch(notifyError);
  };
  const [{ id, parents }] = plants;
  const about =
    ids.length > 1
      ? []
      : [parents.some(Boolean) && `from ${parents.map((each) => each ?? '?').join(' × ')}`, marks.get(id)?.note];
  return (
    <>
      <Typography variant="body2" noWrap>
        <strong>{namePlants(ids)}</strong> {onClearTicks && 'ticked '}
        {about.filter(Boolean).join(' · ')}
      </Typography>
      <Button aria-haspopup="menu" endIcon={<ArrowDropDown />} onClick={(event) => setAnchor(event.currentTarget)}>
        Mark as
      </Button>
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        {PLANT_STATUSES.map((status) => (
          <MenuItem
            key={status}
            selected={ids.every((each) => (marks.get(each)?.status ?? 'available') === status)}
            onClick={() => markAs(status)}
          >
            {STATUS_LABELS[status]}
          </MenuItem>
        ))}
      </Menu>
      <Button onClick={() => setNoting('remark')}>Note</Button>
      {traits.length > 0 && <Button onClick={() => setNoting('trait')}>Field notes</Button>}
      {noting === 'trait' && <FieldNoteDialog plants={plants} traits={traits} onClose={() => setNoting(null)} />}
      {noting === 'remark' && (
        <NoteDialog
          plants={ids}
          notes={[...new Set(ids.map((each) => marks.get(each)?.note ?? ''))]}
          onTrait={() => setNoting('trait')}
          onClose={() => setNoting(null)}
        />
      )}
      {ids.length === 1 && ranked && marks.get(id)?.status !== 'dead' && (
        <ScreenButton to="crosses" parameters={{ plant: id }}>
          Best partners
        </ScreenButton>
      )}
      {ids.length === 2 && (
        <ScreenButton to="crosses" parameters={{ parent1: ids[0], parent2: ids[1] }}>
          Open this cross
        </ScreenButton>
      )}
      {onClearTicks && <Button onClick={onClearTicks}>Clear ticks</Button>}
    </>
  );
}
