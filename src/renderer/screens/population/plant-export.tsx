import type { ReactNode } from 'react';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import type { Colouring, PlantList } from '../../../shared/api/population.ts';
import { describeView, type GenomeAxis } from '../../../shared/genotypes/axis.ts';
import { COLOURING_LABELS } from '../../../shared/genotypes/palettes.ts';
import { mostPlantsInPicture } from '../../../shared/genotypes/picture.ts';
import type { Span } from '../../../shared/genotypes/spans.ts';
import { call } from '../../api/client.ts';
import { svgAsPng } from '../../api/download.ts';
import { ExportMenu, type OtherFile } from '../../components/export-menu.tsx';

interface PlantExportProps {
  list: PlantList;
  /** Those that pass the filter, and the ticked ones among them, in the table's order. */
  shown: string[];
  ticked: string[];
  axis: GenomeAxis;
  view: Span;
  colouring: Colouring;
}

export function PlantExport({ list, shown, ticked, axis, view, colouring }: PlantExportProps): ReactNode {
  const { generation, generations } = list;
  const picturesOf = (ids: string[], noun: string): OtherFile[] =>
    (ids.length === 0 ? [] : (['svg', 'png'] as const)).map((format) => {
      const plants = ids.slice(0, mostPlantsInPicture(format, colouring, axis, view));
      const held = `${plants.length < ids.length ? `the first ${formatCount(plants.length)} of ` : ''}${countOf(ids.length, noun)}`;
      const share = plants.length < list.plants.length ? `${formatCount(plants.length)} of ` : '';
      const title = `${generations[generation]}, ${share}${countOf(list.plants.length, 'plant')}. ${describeView(axis, view)}. ${COLOURING_LABELS[colouring]}`;
      return {
        label: `Genotypes of ${held} as ${format.toUpperCase()}`,
        fileName: `${generations[generation]} genotypes.${format}`,
        write: async (): Promise<string | Blob> => {
          const svg = await call('population.picture', { plants, colouring, view, title });
          return format === 'svg' ? svg : svgAsPng(svg);
        },
      };
    });
  return (
    <ExportMenu
      label={`Export ${countOf(shown.length, 'plant')}`}
      disabled={shown.length === 0}
      fileName="plants"
      write={(format) => call('population.export', { generation, plants: shown, format })}
      others={[...picturesOf(shown, 'plant'), ...picturesOf(ticked, 'ticked plant')]}
    />
  );
}
