/** The selected plants, the crosses, and the terms that the report uses. */
import { type Column, paragraph, stacked, table } from '../../../core/drawing/blocks.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import { CROSS_STATUSES, type FieldCross } from '../../../core/field/field-cross.ts';
import type { Lacks } from '../../../core/objective/lacks.ts';
import { formatSureness, SURE_TO_STOP } from '../../../core/objective/stop.ts';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import { drawGenotypes } from '../../../shared/genotypes/picture.ts';
import type { LineFacts, ReportFacts, SelectedPlant, Selection } from './facts.ts';
import { body, list, note, PAGE, section, sectionWithin, SIZES } from './style.ts';

const { width } = PAGE;
const BETWEEN = 12;
/** What the crosses keep of the page, however many plants there are. */
const ROOM_FOR_CROSSES = 165;

function lacksInWords({ absent, unfixed, unwanted, drag, doubtfulDrag, donorLoci, rpp, cytoplasm }: Lacks): string[] {
  const some = (names: string[]): string => (names.length > 3 ? `${names.length} targets` : list(names));
  return [
    absent.length > 0 && `lacks ${some(absent)}`,
    unfixed.length > 0 && `only one copy of ${some(unfixed)}`,
    unwanted.length > 0 && `still has ${list(unwanted)}`,
    drag.length > 0 && `too much donor DNA beside ${some(drag)}`,
    doubtfulDrag.length > 0 && `perhaps too much donor DNA beside ${some(doubtfulDrag)}`,
    (donorLoci > 0 || rpp > 0) && 'too much donor DNA overall',
    cytoplasm !== undefined && 'not the wanted cytoplasm',
  ].filter((part) => part !== false);
}

function standingInWords({ finished, lacks }: SelectedPlant): string {
  const lacking = finished >= SURE_TO_STOP ? '' : lacksInWords(lacks).join('; ');
  return lacking === '' ? `${formatSureness(finished)} sure to be finished` : lacking;
}

type Shown = LineFacts & { selection: Selection };

function introduce(lines: Shown[]): [title: string, text: string] {
  const kinds = Map.groupBy(lines, ({ selection }) => selection.kind);
  const best = kinds.get('best') ?? [];
  if (best.length === 0) return ['The selected plants', 'These are the parents of this season’s crosses.'];
  if (best.length < lines.length)
    return [
      'The selected plants',
      `These are the parents of this season’s crosses, or the best plants for ${list(best.map(({ recipient }) => recipient ?? ''))}.`,
    ];
  const isOver = lines.every(({ status, generations }) => status === 'finished' || generations.at(-1)?.stop);
  return [
    'The best plants',
    `These are the nearest to the goal. ${isOver ? 'No more crosses are needed.' : 'No parents have been chosen from them yet.'}`,
  ];
}

/** `most` plants in all, taken from each line in turn. */
function plantSection(lines: Shown[], most: number, isOneOfSeveral: boolean): Drawing {
  const turns = lines.flatMap(({ selection }) => selection.plants.map((plant, turn) => ({ plant, turn })));
  const kept = new Set(
    turns
      .sort((a, b) => a.turn - b.turn)
      .slice(0, most)
      .map(({ plant }) => plant),
  );
  const shown = lines
    .map((line) => ({ ...line, plants: line.selection.plants.filter((plant) => kept.has(plant)) }))
    .filter(({ plants }) => plants.length > 0);
  const pictures = shown.map(({ selection, plants }) =>
    drawGenotypes(
      selection.genome,
      plants.map(({ id }) => id),
      (id) => plants.find((plant) => plant.id === id) as SelectedPlant,
      {
        width,
        rowHeight: kept.size > 6 || isOneOfSeveral ? 13 : 20,
        fontSize: isOneOfSeveral ? 6.5 : SIZES.note,
        nameWidth: 110,
      },
    ),
  );
  const columns: Column[] = [
    { heading: 'Plant', share: 21, holds: 'name' },
    { heading: 'Variety', share: 13, holds: 'name' },
    { heading: 'The variety’s share', share: 12, holds: 'figure' },
    { heading: 'Against the goal', share: 36, holds: 3 },
    { heading: 'Notes', share: 36, holds: 3 },
  ];
  const rows = shown.flatMap(({ recipient, plants }) =>
    plants.map((plant) => [
      plant.id,
      isOneOfSeveral ? (recipient ?? '') : '',
      plant.rpp === null ? '' : formatPercent(plant.rpp),
      standingInWords(plant),
      plant.notes.join('; '),
    ]),
  );
  const left = lines.reduce((sum, { selection }) => sum + selection.count, 0) - kept.size;
  const [title, text] = introduce(lines);
  return section(
    title,
    body(
      `${text} Each row shows a plant’s chromosomes side by side, its two copies one above the other, shaded by the starting line that each stretch came from. Triangles mark the targets.`,
    ),
    ...pictures,
    rows.length > 0 && table({ columns, rows, width, size: SIZES.table }),
    left > 0 && note(`and ${countOf(left, 'more plant')}`),
  );
}

function plants({ lines }: ReportFacts, room: number): Drawing {
  const shown = lines.filter((line): line is Shown => (line.selection?.count ?? 0) > 0);
  if (shown.length === 0) return section('The selected plants', body('There are none yet.'));
  const all = shown.flatMap(({ selection }) => selection.plants).length;
  let fitting = plantSection(shown, 0, lines.length > 1);
  for (let most = 1; most <= all; most++) {
    const more = plantSection(shown, most, lines.length > 1);
    if (more.height > room) break;
    fitting = more;
  }
  return fitting;
}

function crossRow({
  family,
  female,
  male,
  doubledHaploid,
  status,
  seedsWanted,
  seedsHarvested,
  note,
}: FieldCross): string[] {
  const partner = female === male ? (doubledHaploid ? 'doubled haploids' : 'itself') : male;
  const seeds = status === 'made' && seedsHarvested !== null ? formatCount(seedsHarvested) : '';
  return [family, female, partner, status, seedsWanted > 0 ? formatCount(seedsWanted) : '', seeds, note.trim()];
}

function crosses({ crosses: all, families }: ReportFacts, room: number): Drawing {
  const name = (heading: string, share: number): Column => ({ heading, share, holds: 'name' });
  const figure = (heading: string): Column => ({ heading, share: 11, holds: 'figure' });
  const within = (lead: string, columns: Column[], rows: string[][]): Drawing =>
    sectionWithin(
      room,
      (main) => section('The crosses', body(lead), main),
      (left) =>
        table(
          { columns, rows, width, size: SIZES.table },
          left,
          (count) => `and ${countOf(count, 'more cross', 'more crosses')}`,
        ),
    );
  const recorded = all.filter(({ spare, status }) => !spare || status !== 'planned');
  if (recorded.length > 0) {
    const seasons = [...Map.groupBy(recorded, ({ season }) => season).values()].reverse();
    const tally = CROSS_STATUSES.flatMap((status) => {
      const count = recorded.filter((cross) => cross.status === status).length;
      return count === 0 ? [] : `${formatCount(count)} ${status === 'planned' ? 'still to be made' : status}`;
    });
    const spares =
      all.length > recorded.length
        ? ` Not listed: ${countOf(all.length - recorded.length, 'spare that was', 'spares that were')} not made.`
        : '';
    return within(
      `${countOf(recorded.length, 'cross', 'crosses')} in ${countOf(seasons.length, 'season')}, the latest first: ${tally.join(', ')}.${spares}`,
      [
        name('Family', 14),
        name('Mother', 24),
        name('Pollen from', 24),
        name('State', 10),
        figure('Seeds wanted'),
        figure('Seeds harvested'),
        { heading: 'Note', share: 24, holds: 2 },
      ],
      seasons.flat().map(crossRow),
    );
  }
  if (families.length === 0) return section('The crosses', body('None has been recorded yet.'));
  return within(
    `No cross was recorded in Crosswise. The plants’ parentage shows ${formatCount(families.length)}, the latest first.`,
    [name('Parent', 30), name('Crossed to', 30), figure('Offspring')],
    families
      .toReversed()
      .map(({ parents: [one, other], plants }) => [one, one === other ? 'itself' : other, formatCount(plants)]),
  );
}

const TERMS: [used: RegExp, gloss: string][] = [
  [
    /\b(BC\d|F\d)/,
    'F1 is the offspring of a first cross, BC1 and BC2 follow one and two crosses back to the variety, and F2 and F3 follow pollinating a plant with itself.',
  ],
  [/donor/i, 'A donor is a starting line that supplies a target.'],
  [/marker/i, 'A DNA marker is a point on a chromosome that the lab can test.'],
  [/allele/i, 'An allele is one form of a gene.'],
  [
    /finished/i,
    'A finished plant meets the whole goal. Tests see only points of its DNA, so that is never quite certain.',
  ],
  [/doubled haploid|\bDH\b/, 'A doubled haploid (DH) is a true-breeding line made in one step.'],
  [/Predicted index/, 'The predicted index weighs the goal’s traits as predicted from DNA; higher is better.'],
];

/** `first` is the other page, whose terms are explained here too. */
export function secondPage(facts: ReportFacts, height: number, first: Drawing): Drawing {
  const termsIn = (text: string): Drawing | false => {
    const glosses = TERMS.filter(([used]) => used.test(text)).map(([, gloss]) => gloss);
    return (
      glosses.length > 0 &&
      stacked([paragraph('Terms', width, { size: SIZES.note, bold: true }), note(glosses.join(' '))])
    );
  };
  const room =
    height -
    (termsIn(`F1 Predicted index ${TERMS.map(([, gloss]) => gloss).join(' ')}`) as Drawing).height -
    2 * BETWEEN;
  const above = plants(facts, room - crosses(facts, ROOM_FOR_CROSSES).height);
  const content = stacked([above, crosses(facts, room - above.height)], BETWEEN);
  return stacked([content, termsIn([...first.texts, ...content.texts].map(({ text }) => text).join(' '))], BETWEEN);
}
