import type { ReactNode } from 'react';
import type { Drag } from '../../../core/statistics/linkage-drag.ts';
import type { PlantList, PlantRow } from '../../../shared/api/population.ts';
import type { PlantStatus } from '../../../shared/schemas/project.ts';
import { AVOIDED_MEANING, COPIES_MEANING, TargetCopies } from '../../components/target-copies.tsx';
import { GLOSSARY } from '../../text/glossary.ts';
import { formatCm, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import { formatNote, headingOf, type NotedTrait } from '../../../core/population/traits.ts';
import { formatIndex } from '../traits/index-words.ts';
import { countedCopies } from '../../../core/objective/counted-copies.ts';
import { listNames } from '../../../core/text/names.ts';
import { CrossName, PlantName } from '../../components/plant-name.tsx';
import type { Marks, SortValue } from './plant-order.ts';

export const STATUS_LABELS: Record<PlantStatus, string> = {
  available: 'Available',
  dead: 'Dead',
  'male-only': 'Male only',
  'female-only': 'Female only',
};
const STATUS_SIGNS: Record<PlantStatus, string> = { available: '', dead: '†', 'male-only': '♂', 'female-only': '♀' };

/** What a column is for beside the genotypes. One without is in the full table only. */
type Need = 'each target' | 'tally' | 'merit' | 'drag' | 'notes' | 'coverage' | 'rest';

export interface PlantColumn {
  need?: Need;
  key: string;
  label: string;
  /** Beside the genotypes. */
  shortLabel?: string;
  meaning: string;
  width: number;
  look: 'text' | 'number' | 'sign';
  valueOf: (plant: PlantRow) => SortValue;
  /** Whether the first click sorts the highest first. */
  highFirst?: boolean;
  render?: (plant: PlantRow) => ReactNode;
}

function idColumn({ plants }: PlantList, marks: Marks): PlantColumn {
  const letters = plants.reduce((most, { id, finished }) => Math.max(most, id.length + (finished === null ? 0 : 2)), 6);
  return {
    key: 'id',
    label: 'Plant',
    meaning:
      'The plant’s id. ★ is a finished plant, † dead, ⊘ ruled out by a field note, ♂ male only, ♀ female only, and ✎ has a note.',
    width: Math.min(170, 36 + 7.5 * letters),
    look: 'text',
    valueOf: ({ id }) => id,
    render: ({ id, finished, ruledOut }) => {
      const { status = 'available', note = '' } = marks.get(id) ?? {};
      return (
        <div className="name">
          {finished !== null && (
            <b
              role="img"
              aria-label="Finished plant"
              title={`A finished plant, with a probability of ${formatPercent(finished, 0)}`}
            >
              ★
            </b>
          )}
          {status !== 'available' && (
            <b role="img" aria-label={STATUS_LABELS[status]} title={STATUS_LABELS[status]}>
              {STATUS_SIGNS[status]}
            </b>
          )}
          {ruledOut !== undefined && (
            <b role="img" aria-label={`Ruled out by ${ruledOut}`} title={`No parent, since it fails “${ruledOut}”`}>
              ⊘
            </b>
          )}
          <span style={{ minWidth: 0, textDecoration: status === 'dead' ? 'line-through' : undefined }}>
            <PlantName name={id} letters={Infinity} />
          </span>
          {note !== '' && (
            <span role="img" aria-label={`Note: ${note}`} title={note}>
              ✎
            </span>
          )}
        </div>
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

function dragColumns(name: string, index: number): PlantColumn[] {
  return (['left', 'right'] as const).map((side) => {
    const dragOf = ({ drag, targets }: PlantRow): Drag | null =>
      countedCopies(targets[index]) > 0 ? drag[index][side] : null;
    return {
      key: `drag ${side} ${index}`,
      label: `${name}: drag ${side}`,
      shortLabel: `Drag ${side}`,
      meaning: `Linkage drag ${side} of ${name}, in cM, for its carriers. ${GLOSSARY.linkageDrag.meaning} The segment ends somewhere in this range.`,
      width: 56,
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

/** Stands for the targets where they have no room each. */
function tallyColumn(kind: 'targets' | 'avoided', names: string[]): PlantColumn {
  const valueOf = (plant: PlantRow): number => plant[kind].filter((copies) => countedCopies(copies) > 0).length;
  return {
    key: kind,
    label: kind === 'targets' ? 'Targets' : 'Avoided',
    meaning: `How many of these it carries: ${listNames(names)}. The full table shows each.`,
    width: 56,
    look: 'number',
    highFirst: kind === 'targets',
    valueOf,
    render: (plant) => `${valueOf(plant)}/${names.length}`,
  };
}

function textColumn(key: string, meaning: string, width: number, valueOf: PlantColumn['valueOf']): PlantColumn {
  const render = (plant: PlantRow): ReactNode => <span title={`${valueOf(plant) ?? ''}`}>{valueOf(plant)}</span>;
  return { key, label: key, meaning, width, look: 'text', valueOf, render };
}

const FEW_TARGETS = 3;

/** In the order of the full table. */
export function everyColumn(list: PlantList, marks: Marks, dragTarget: number): PlantColumn[] {
  const { targets, avoided, idealValue, plants, traits = [] } = list;
  const roomy = targets.length + avoided.length <= FEW_TARGETS;
  const known = (key: keyof PlantRow, ...columns: PlantColumn[]): PlantColumn[] =>
    plants.some((plant) => (plant[key] ?? null) !== null) ? columns : [];
  const needed = (need: Need, columns: PlantColumn[]): PlantColumn[] => columns.map((each) => ({ ...each, need }));
  const kinds = (['targets', 'avoided'] as const).filter((kind) => list[kind].length > 0);
  const value = known('value', INDEX_COLUMN);
  return [
    idColumn(list, marks),
    ...needed(
      'each target',
      kinds.flatMap((kind) => list[kind].map((name, at) => targetColumn(kind, name, at, roomy))),
    ),
    ...needed(
      'tally',
      kinds.map((kind) => tallyColumn(kind, list[kind])),
    ),
    ...needed('merit', [...value, ...known('rpp', shareColumn('rpp', 'RPP', 1))]),
    ...needed('coverage', known('coverage', { ...shareColumn('coverage', 'Map seen'), width: 50 })),
    ...targets.flatMap((name, at) =>
      known('rpp', ...dragColumns(name, at)).map((each) =>
        at === dragTarget ? { ...each, need: 'drag' as const } : each,
      ),
    ),
    ...needed('notes', traits.map(noteColumn)),
    ...needed('rest', [
      shareColumn('heterozygosity', 'Het.'),
      ...(value.length > 0 ? [] : known('gebv', valueColumn('gebv', idealValue))),
    ]),
    ...(value.length > 0 ? [] : known('ohv', valueColumn('ohv', idealValue))),
    shareColumn('callRate', 'Call rate'),
    ...known('markerRpp', {
      ...shareColumn('rpp', 'Marker RPP', 1),
      key: 'markerRpp',
      meaning:
        'RPP from the calls alone, as Flapjack gives it, at the markers that tell the recipient from all of a plant’s donors.',
      width: 62,
      valueOf: ({ markerRpp }) => markerRpp,
      render: ({ markerRpp }) => markerRpp !== null && formatPercent(markerRpp),
    }),
    {
      ...textColumn('Parents', 'As the pedigree has them.', 220, ({ parents }) =>
        parents.some(Boolean) ? parents.map((id) => id ?? '?').join(' × ') : null,
      ),
      render: ({ parents: [first, second] }) =>
        (first ?? second) && <CrossName parents={[first ?? '?', second ?? '?']} oneLine />,
    },
    textColumn('Note', 'Your note on the plant.', 200, ({ id }) => marks.get(id)?.note || null),
  ];
}

export type Extent = 'ids' | 'beside' | 'full';

/** Beside the genotypes, those that are needed most and fit in `room` pixels. */
export function columnsWithin(every: PlantColumn[], extent: Extent, room: number): PlantColumn[] {
  if (extent === 'full')
    return every
      .filter(({ need }) => need !== 'tally')
      .map((each) => (each.shortLabel ? { ...each, width: 84 } : each));
  const [name] = every;
  if (extent === 'ids') return [name];
  const chosen = new Set([name]);
  let left = room - name.width;
  const add = (columns: PlantColumn[], spare: number = 0): boolean => {
    const width = columns.reduce((sum, column) => sum + column.width, 0);
    if (width > left - spare) return false;
    left -= width;
    columns.forEach((column) => chosen.add(column));
    return true;
  };
  const withNeed = (wanted: Need): PlantColumn[] => every.filter(({ need }) => need === wanted);
  add(withNeed('merit'));
  const [note, ...notes] = withNeed('notes');
  if (!add(withNeed('each target'), note?.width)) add(withNeed('tally'));
  if (note !== undefined) add([note]);
  add(withNeed('drag'));
  for (const column of [...notes, ...withNeed('coverage'), ...withNeed('rest')]) add([column]);
  return every
    .filter((column) => chosen.has(column))
    .map((each) => ({ ...each, label: each.shortLabel ?? each.label }));
}
