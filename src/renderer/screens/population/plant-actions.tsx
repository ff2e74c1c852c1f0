import ArrowDropDown from '@mui/icons-material/ArrowDropDown';
import Button from '@mui/material/Button';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import Typography from '@mui/material/Typography';
import { type ReactNode, type Ref, useState } from 'react';
import { listNames } from '../../../core/text/names.ts';
import type { PlantList, PlantRow } from '../../../shared/api/population.ts';
import { PLANT_STATUSES, type PlantStatus } from '../../../shared/schemas/project.ts';
import { useNotices } from '../../components/notices.tsx';
import { PlantName } from '../../components/plant-name.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { FieldNoteDialog } from '../traits/field-note-dialog.tsx';
import { countOf } from '../../../core/text/numbers.ts';
import { describeMarking, NoteDialog, useMarking } from './marking.tsx';
import { barOf, type Marks } from './plant-order.ts';
import { describePlant } from './plant-summary.tsx';

interface PlantActionsProps {
  /** The ticked plants that are in sight, or else the one under the cursor. */
  plants: PlantRow[];
  areTicked: boolean;
  list: PlantList;
  marks: Marks;
  markButton: Ref<HTMLButtonElement>;
}

export function PlantActions({ plants, areTicked, list, marks, markButton }: PlantActionsProps): ReactNode {
  const { traits = [], generation, generations } = list;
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
  const [plant] = plants;
  const { id, parents } = plant;
  const bar = barOf(plant, marks);
  const about = [
    bar !== null && `no parent: ${bar}`,
    marks.get(id)?.note,
    describePlant(plant),
    parents.some(Boolean) && `from ${parents.map((each) => each ?? '?').join(' × ')}`,
  ].filter(Boolean);
  const details = ids.length === 1 ? about.join(' · ') : '';
  return (
    <>
      <Typography variant="body2" sx={{ fontWeight: 600, whiteSpace: 'nowrap' }}>
        {ids.length === 1 ? <PlantName name={id} letters={18} /> : countOf(ids.length, 'plant')}
        {areTicked && ' ticked'}
      </Typography>
      <Typography variant="body2" noWrap title={details} sx={{ mx: 0.5 }}>
        {details}
      </Typography>
      <Button
        ref={markButton}
        aria-haspopup="menu"
        endIcon={<ArrowDropDown />}
        onClick={(event) => setAnchor(event.currentTarget)}
      >
        Mark as
      </Button>
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        {PLANT_STATUSES.map((status) => (
          <MenuItem
            key={status}
            title={listNames(ids)}
            selected={ids.every((each) => (marks.get(each)?.status ?? 'available') === status)}
            onClick={() => markAs(status)}
          >
            Mark {describeMarking(ids, status)}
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
      {ids.length === 1 && generation === generations.length - 1 && bar === null && (
        <ScreenButton to="crosses" parameters={{ plant: id }}>
          Best partners
        </ScreenButton>
      )}
      {ids.length === 2 && (
        <ScreenButton to="crosses" parameters={{ parent1: ids[0], parent2: ids[1] }}>
          Open this cross
        </ScreenButton>
      )}
    </>
  );
}
