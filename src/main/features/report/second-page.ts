/** The selected plants and the crosses. */
import { type Column, cropped, stacked, table } from '../../../core/drawing/blocks.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import { CROSS_STATUSES, type FieldCross } from '../../../core/field/field-cross.ts';
import { formatSureness, SURE_TO_STOP } from '../../../core/objective/stop.ts';
import { shortenName } from '../../../core/text/names.ts';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import { drawGenotypes } from '../../../shared/genotypes/picture.ts';
import type { LineFacts, ReportFacts, SelectedPlant, Selection } from './facts.ts';
import { BETWEEN, body, list, note, PAGE, section, sectionWithin, SIZES } from './style.ts';

const { width } = PAGE;
/** What the crosses keep of the page, however many plants there are. */
const ROOM_FOR_CROSSES = 190;
/** The names of more targets would take the plants' room. */
const MOST_NAMED = 24;

function standingInWords({ finished, lacks }: SelectedPlant, targets: number): string {
  if (finished !== null && finished >= SURE_TO_STOP) return `${formatSureness(finished)} sure to be finished`;
  const { absent, unfixed, unwanted, drag, doubtfulDrag, donorLoci, rpp, cytoplasm } = lacks;
  const some = (names: string[]): string =>
    names.length > 1 && names.length === targets
      ? 'every target'
      : names.length > 3 || list(names).length > 40
        ? countOf(names.length, 'target')
        : list(names);
  const parts = [
    absent.length > 0 ? `lacks ${some(absent)}` : unfixed.length === 0 && targets > 0 && 'has every target',
    unfixed.length > 0 && `one copy of ${some(unfixed)}`,
    unwanted.length > 0 && `still has ${list(unwanted)}`,
    drag.length + donorLoci + rpp > 0 ? 'too much donor DNA' : doubtfulDrag.length > 0 && 'perhaps too much donor DNA',
    cytoplasm !== undefined && 'not the wanted cytoplasm',
  ];
  const isClear = finished !== null && absent.length === 0 && !parts.slice(1).some(Boolean);
  return isClear ? `${formatSureness(finished)} sure to be finished` : parts.filter(Boolean).join('; ');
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

/** Lines that differ only in their recipient share one ruler and one legend. */
function pictures(selections: Selection[], rowHeight: number): Drawing[] {
  const keyOf = ({ genome: { founders, targets, chromosomes } }: Selection): string =>
    JSON.stringify([founders.slice(1), targets, chromosomes.map(({ name, startCm, endCm }) => [name, startCm, endCm])]);
  return [...Map.groupBy(selections, keyOf).values()].map((alike) =>
    stacked(
      alike.map(({ genome, plants }, at) => {
        const founders = alike.length > 1 ? genome.founders.with(0, 'The plant’s own variety') : genome.founders;
        const targets = genome.targets.map((each, _, all) => ({
          ...each,
          name: all.length > MOST_NAMED ? '' : shortenName(each.name, 20),
        }));
        const ids = plants.map(({ id }) => id);
        const options = { width, rowHeight, fontSize: SIZES.note, nameWidth: 110 };
        const whole = drawGenotypes({ ...genome, founders, targets }, ids, (id) => plants[ids.indexOf(id)], options);
        return cropped(
          whole,
          at === 0 ? 0 : whole.rowsTop,
          at === alike.length - 1 ? whole.height : whole.rowsTop + ids.length * rowHeight,
        );
      }),
    ),
  );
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
  const columns: Column[] = [
    { heading: 'Plant', share: 25, holds: 'name' },
    { heading: 'Variety', share: 15, holds: 'name' },
    { heading: 'DNA from the variety', share: 13, holds: 'figure' },
    { heading: 'Against the goal', share: 44, holds: 3 },
    { heading: 'Notes', share: 44, holds: 3 },
  ];
  const rows = shown.flatMap(({ recipient, plants, selection }) =>
    plants.map((plant) => [
      plant.id,
      isOneOfSeveral ? (recipient ?? '') : '',
      plant.rpp === null ? '' : formatPercent(plant.rpp),
      standingInWords(plant, selection.genome.targets.filter(({ avoided }) => !avoided).length),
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
    ...pictures(
      shown.map(({ selection, plants }) => ({ ...selection, plants })),
      kept.size > 6 ? 12 : 20,
    ),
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
      `${countOf(recorded.length, 'cross', 'crosses')} in ${countOf(seasons.length, 'season')}: ${tally.join(', ')}.${seasons.length > 1 ? ' The latest season comes first.' : ''}${spares}`,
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

export function secondPage(facts: ReportFacts, height: number): Drawing {
  const above = plants(facts, height - BETWEEN - crosses(facts, ROOM_FOR_CROSSES).height);
  return stacked([above, crosses(facts, height - BETWEEN - above.height)], BETWEEN);
}
