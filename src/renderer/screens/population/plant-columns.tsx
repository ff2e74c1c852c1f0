import type { ReactNode } from 'react';
import type { Drag } from '../../../core/statistics/linkage-drag.ts';
import type { PlantList, PlantRow } from '../../../shared/api/population.ts';
import type { PlantMark, PlantStatus } from '../../../shared/schemas/project.ts';
import { AVOIDED_MEANING, COPIES_MEANING, TargetCopies } from '../../components/target-copies.tsx';
import { GLOSSARY } from '../../text/glossary.ts';
import { formatCm, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import { formatNote, headingOf, type NotedTrait } from '../../../core/population/traits.ts';
import { formatIndex } from '../traits/index-words.ts';
import { countedCopies } from '../../../core/objective/counted-copies.ts';
import type { SortValue } from './plant-order.ts';

export const STATUS_LABELS: Record<PlantStatus, string> = {
  available: 'Available',
  dead: 'Dead',
  'male-only': 'Male only',
  'female-only': 'Female only',
};
const STATUS_SIGNS: Record<PlantStatus, string> = { available: '', dead: '†', 'male-only': '♂', 'female-only': '♀' };

export interface PlantColumn {
  key: string;
  label: string;
  meaning: string;
  width: number;
  look: 'text' | 'number' | 'sign';
  valueOf: (plant: PlantRow) => SortValue;
  /** Whether the first click sorts the highest first. */
  highFirst?: boolean;
  render?: (plant: PlantRow) => ReactNode;
}

type Marks = ReadonlyMap<string, PlantMark>;

function idColumn({ plants }: PlantList, marks: Marks): PlantColumn {
  const letters = plants.reduce((most, { id, finished }) => Math.max(most, id.length + (finished === null ? 0 : 2)), 6);
  return {
    key: 'id',
    label: 'Plant',
    meaning: 'The plant’s id. ★ is a finished plant, † dead, ♂ male only, ♀ female only, and ✎ has a note.',
    width: Math.min(220, 36 + 7.5 * letters),
    look: 'text',
    valueOf: ({ id }) => id,
    render: ({ id, finished, ruledOut }) => {
      const { status = 'available', note = '' } = marks.get(id) ?? {};
      return (
        <>
          {finished !== null && (
            <b
              role="img"
              aria-label="Finished plant"
              title={`A finished plant, with a probability of ${formatPercent(finished, 0)}`}
            >
              ★{' '}
            </b>
          )}
          {status !== 'available' && (
            <b role="img" aria-label={STATUS_LABELS[status]} title={STATUS_LABELS[status]}>
              {STATUS_SIGNS[status]}{' '}
            </b>
          )}
          {ruledOut !== undefined && (
            <b role="img" aria-label={`Ruled out by ${ruledOut}`} title={`No parent, since it fails “${ruledOut}”`}>
              ⊘{' '}
            </b>
          )}
          {status === 'dead' ? <s>{id}</s> : id}
          {note !== '' && (
            <span role="img" aria-label={`Note: ${note}`} title={note}>
              {' '}
              ✎
            </span>
          )}
        </>
      );
    },
  };
}

function targetColumn(kind: 'targets' | 'avoided', name: string, index: number, roomy: boolean): PlantColumn {
  const avoided = kind === 'avoided';
  return {
    key: `${avoided ? 'avoided' : 'target'} ${index}`,
    label: avoided && roomy ? `not ${name}` : name,
    meaning: `${name}: ${avoided ? AVOIDED_MEANING : COPIES_MEANING}`,
    width: roomy ? 66 : 22,
    look: 'sign',
    highFirst: !avoided,
    valueOf: (plant) => Math.round(100 * (plant[kind][index][1] + 2 * plant[kind][index][2])),
    render: (plant) => <TargetCopies probabilities={plant[kind][index]} {...{ name, roomy, avoided }} />,
  };
}

function describeDrag({ dragCm, atMostCm, ended }: Drag): string {
  return ended
    ? `The donor segment ends between ${formatCm(dragCm)} and ${formatCm(atMostCm)} from the target.`
    : `No marker on this side matches the recipient. The donor segment ends between ${formatCm(dragCm)} from the target and the chromosome’s end, at ${formatCm(atMostCm)}.`;
}

/** "3–12". Rounded outwards, so that the crossover is still within. */
function formatDrag({ dragCm, atMostCm }: Drag): string {
  return `${Math.floor(dragCm + 1e-9)}–${Math.max(0, Math.ceil(atMostCm - 1e-9))}`;
}

function dragColumns(name: string, index: number, named: boolean): PlantColumn[] {
  return (['left', 'right'] as const).map((side) => {
    const dragOf = ({ drag, targets }: PlantRow): Drag | null =>
      countedCopies(targets[index]) > 0 ? drag[index][side] : null;
    return {
      key: `drag ${side} ${named ? index : ''}`,
      label: named ? `${name}: drag ${side}` : `Drag ${side}`,
      meaning: `Linkage drag ${side} of ${name}, in cM, for its carriers. ${GLOSSARY.linkageDrag.meaning} The segment ends somewhere in this range.`,
      width: named ? 84 : 56,
      look: 'number',
      valueOf: (plant) => dragOf(plant)?.atMostCm ?? null,
      render: (plant) => {
        const drag = dragOf(plant);
        return drag && <span title={describeDrag(drag)}>{formatDrag(drag)}</span>;
      },
    };
  });
}

type Share = 'rpp' | 'coverage' | 'heterozygosity' | 'callRate';

function shareColumn(key: Share, label: string, decimals: number = 0): PlantColumn {
  const { label: term, meaning } = GLOSSARY[key];
  return {
    key,
    label,
    meaning:
      label.toLowerCase() === term.toLowerCase() ? meaning : `${term[0].toUpperCase()}${term.slice(1)}. ${meaning}`,
    width: decimals > 0 ? 54 : 48,
    look: 'number',
    highFirst: true,
    valueOf: (plant) => plant[key],
    render: ({ [key]: share }) => share !== null && formatPercent(share, decimals),
  };
}

function valueColumn(key: 'gebv' | 'ohv', idealValue: number): PlantColumn {
  return {
    key,
    label: key === 'gebv' ? 'Allele count' : GLOSSARY[key].label,
    meaning: `${GLOSSARY[key].label}. ${GLOSSARY[key].meaning} An ideal plant has ${formatCount(idealValue)}.`,
    width: 50,
    look: 'number',
    highFirst: true,
    valueOf: (plant) => plant[key],
    render: ({ [key]: value }) => value?.toFixed(idealValue < 1000 ? 1 : 0),
  };
}

const INDEX_COLUMN: PlantColumn = {
  key: 'value',
  label: 'Value',
  meaning: 'Its index as the markers predict it, less the recipient’s if there is one.',
  width: 56,
  look: 'number',
  highFirst: true,
  valueOf: ({ value }) => value ?? null,
  render: ({ value }) => formatIndex(value),
};

function noteColumn(trait: NotedTrait, at: number): PlantColumn {
  return {
    key: `trait ${trait.name}`,
    label: headingOf(trait),
    meaning: `${headingOf(trait)}, from the field notes.`,
    width: { number: 62, date: 84, text: 120 }[trait.kind],
    look: trait.kind === 'text' ? 'text' : 'number',
    valueOf: ({ notes }) => notes?.[at] ?? null,
    render: ({ notes }) => formatNote(trait, notes?.[at] ?? ''),
  };
}

const FEW_TARGETS = 3;
const FEW_TRAITS = 3;

/** Beside the genotypes there is room for one target's drag. The full table has every target's, and more. */
export function plantColumns(
  list: PlantList,
  marks: Marks,
  dragTarget: number,
  extent: 'ids' | 'beside' | 'full',
): PlantColumn[] {
  const { targets, avoided, idealValue, plants } = list;
  if (extent === 'ids') return [idColumn(list, marks)];
  const full = extent === 'full';
  const roomy = targets.length + avoided.length <= (full ? 2 : 1) * FEW_TARGETS;
  const text = (key: string, meaning: string, width: number, valueOf: PlantColumn['valueOf']): PlantColumn => ({
    key,
    label: key,
    meaning,
    width,
    look: 'text',
    valueOf,
  });
  const known = (key: 'rpp' | 'gebv', columns: PlantColumn[]): PlantColumn[] =>
    plants.some((plant) => plant[key] !== null) ? columns : [];
  return [
    idColumn(list, marks),
    ...targets.map((name, index) => targetColumn('targets', name, index, roomy)),
    ...avoided.map((name, index) => targetColumn('avoided', name, index, roomy)),
    ...known('rpp', [shareColumn('rpp', 'RPP', 1), { ...shareColumn('coverage', 'Map seen'), width: 50 }]),
    ...known('rpp', full || targets.length === 0 ? [] : dragColumns(targets[dragTarget], dragTarget, false)),
    shareColumn('heterozygosity', 'Het.'),
    ...(plants.some(({ value }) => value !== undefined)
      ? [INDEX_COLUMN]
      : known('gebv', [valueColumn('gebv', idealValue), ...(full ? [valueColumn('ohv', idealValue)] : [])])),
    ...(list.traits ?? []).map(noteColumn).slice(0, full ? undefined : FEW_TRAITS),
    ...(full
      ? [
          shareColumn('callRate', 'Call rate'),
          ...known('rpp', [
            {
              ...shareColumn('rpp', 'Marker RPP', 1),
              key: 'markerRpp',
              meaning:
                'RPP from the calls alone, as Flapjack gives it, at the markers that tell the recipient from all of a plant’s donors.',
              width: 62,
              valueOf: ({ markerRpp }) => markerRpp,
              render: ({ markerRpp }) => markerRpp !== null && formatPercent(markerRpp),
            },
          ]),
          ...known(
            'rpp',
            targets.flatMap((name, index) => dragColumns(name, index, true)),
          ),
          text('Parents', 'As the pedigree has them.', 180, ({ parents }) =>
            parents.some(Boolean) ? parents.map((id) => id ?? '?').join(' × ') : null,
          ),
          text('Note', 'Your note on the plant.', 240, ({ id }) => marks.get(id)?.note || null),
        ]
      : []),
  ];
}
