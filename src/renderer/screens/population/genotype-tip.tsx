import Paper from '@mui/material/Paper';
import type { CSSProperties, ReactNode } from 'react';
import type { PaintedPlant } from '../../../shared/api/population.ts';
import { formatCm, formatPercent } from '../../../core/text/numbers.ts';
import type { GenomeAxis } from '../../../shared/genotypes/axis.ts';
import type { Palette } from '../../../shared/genotypes/palettes.ts';

interface GenotypeTipProps {
  axis: GenomeAxis;
  palette: Palette;
  plant: PaintedPlant;
  column: number;
  style: CSSProperties;
}

/** What the lab reported for one plant at one marker, and what was made of it. */
export function GenotypeTip({ axis, palette, plant, column, style }: GenotypeTipProps): ReactNode {
  const { name, chromosome, positionCm, calls } = axis.columns[column];
  const certainty = plant.certainty[column];
  return (
    <Paper
      role="tooltip"
      elevation={6}
      style={style}
      sx={{
        position: 'absolute',
        px: 1,
        py: 0.5,
        typography: 'body2',
        pointerEvents: 'none',
        width: 'max-content',
        maxWidth: 300,
        zIndex: 'tooltip',
        border: 1,
        borderColor: 'divider',
      }}
    >
      <strong>
        {plant.id} at {name}
      </strong>
      <div>
        Chromosome {axis.chromosomes[chromosome].name}, {formatCm(positionCm)}
      </div>
      <div>{calls === null ? 'No marker here' : `Call: ${calls[plant.codes[column] - 1] ?? 'missing'}`}</div>
      <div>
        {palette.describe(plant.first[column], plant.second[column])}
        {certainty < 0.9995 && ` (${formatPercent(certainty, 0)} sure)`}
      </div>
    </Paper>
  );
}
