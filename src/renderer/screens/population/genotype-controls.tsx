import ZoomIn from '@mui/icons-material/ZoomIn';
import ZoomOut from '@mui/icons-material/ZoomOut';
import IconButton from '@mui/material/IconButton';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import type { Colouring } from '../../../shared/api/population.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { type GenomeAxis, lengthOf, middleOf, viewFrom, zoomed } from '../../../shared/genotypes/axis.ts';
import { COLOURING_LABELS } from '../../../shared/genotypes/palettes.ts';
import type { Span } from '../../../shared/genotypes/spans.ts';

const AROUND_TARGET_CM = 30;

interface GenotypeControlsProps {
  colourings: Colouring[];
  colouring: Colouring;
  onColouring: (colouring: Colouring) => void;
  axis: GenomeAxis;
  view: Span;
  onView: (view: Span) => void;
  /** Called with the name of the target whose region was chosen. */
  onTarget: (name: string) => void;
  /** The place that zooming keeps still, while it is in view. */
  focus: Span | undefined;
}

export function GenotypeControls({
  colourings,
  colouring,
  onColouring,
  axis,
  view,
  onView,
  onTarget,
  focus,
}: GenotypeControlsProps): ReactNode {
  const regions: { label: string; span: Span; target?: string }[] = [
    { label: 'Whole genome', span: axis.whole },
    ...axis.targets.map((target) => ({
      target: target.name,
      label: `Around ${target.name}`,
      span: viewFrom(axis, target.fromCm - AROUND_TARGET_CM, lengthOf(target) + 2 * AROUND_TARGET_CM),
    })),
    ...axis.chromosomes.map((span) => ({ label: `Chromosome ${span.name}`, span })),
  ];
  const current = regions.findIndex(({ span }) => span.fromCm === view.fromCm && span.toCm === view.toCm);
  const choices = [
    ...regions.map(({ label }, index) => ({ value: `${index}`, label })),
    ...(current < 0 ? [{ value: '-1', label: 'Zoomed in' }] : []),
  ];
  const aboutCm = middleOf(focus && focus.toCm > view.fromCm && focus.fromCm < view.toCm ? focus : view);
  return (
    <>
      <ChoiceField
        label="Colour by"
        value={colouring}
        choices={colourings.map((value) => ({ value, label: COLOURING_LABELS[value] }))}
        onChange={onColouring}
        sx={{ width: 144 }}
      />
      <ChoiceField
        label="Region"
        value={`${current}`}
        choices={choices}
        onChange={(index) => {
          const { span, target } = regions[Number(index)];
          onView(span);
          if (target !== undefined) onTarget(target);
        }}
        sx={{ width: 180 }}
      />
      <Stack direction="row">
        <IconButton
          aria-label="Zoom in"
          title="Zoom in (or Ctrl and the wheel), until the calls can be read; drag to move"
          onClick={() => onView(zoomed(axis, view, 2, aboutCm))}
        >
          <ZoomIn />
        </IconButton>
        <IconButton aria-label="Zoom out" title="Zoom out" onClick={() => onView(zoomed(axis, view, 0.5, aboutCm))}>
          <ZoomOut />
        </IconButton>
      </Stack>
    </>
  );
}
