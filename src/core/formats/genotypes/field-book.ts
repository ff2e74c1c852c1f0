import { listNames } from '../../text/names.ts';
import type { CellMatrix } from '../calls/cells.ts';
import { decodeCalls } from '../calls/decode.ts';
import { readLongRows } from '../calls/long-rows.ts';
import { withMarkers } from '../calls/reshape.ts';
import { chosenMeanings, missingCodeTest } from '../calls/spelling.ts';
import type { Format, ReadContext } from '../format.ts';
import type { Row } from '../text/grid.ts';
import { columnOf } from '../text/headings.ts';
import { sampleBelow } from '../text/rows.ts';
import { share, weigh, WEIGHTS } from '../weigh.ts';
import { columnsNamed } from './table-columns.ts';
import { shapeOf } from './table-header.ts';

const TRAIT_HEADING = /^(trait(name)?|observationvariablename)$/;
const VALUE_HEADING = /^value$/;
const DETAIL_HEADING = /^(time(stamp|taken)|person|location|number|attached.*|devicename|geocoordinates)$/;

function findHeader({ grid }: ReadContext): Row | undefined {
  return grid.head
    .slice(0, 30)
    .find(
      ({ cells }) =>
        cells.length <= 60 &&
        columnOf(cells, TRAIT_HEADING) >= 0 &&
        columnOf(cells, VALUE_HEADING) >= 0 &&
        cells.some((cell) => cell !== '' && columnOf([cell], TRAIT_HEADING, VALUE_HEADING, DETAIL_HEADING) < 0),
    );
}

/** The field's own columns come first, and the first of them is usually its unique id. */
function idColumnOf(context: ReadContext, header: Row): number {
  const { choices, notes, knownPlants, grid } = context;
  const headings = header.cells.map((heading) =>
    columnOf([heading], TRAIT_HEADING, VALUE_HEADING, DETAIL_HEADING) < 0 ? heading : '',
  );
  const below = sampleBelow(grid, header);
  const distinct = headings.map(
    (heading, column) => new Set(heading === '' ? [] : below.map(({ cells }) => cells[column])),
  );
  const most = Math.max(...distinct.map(({ size }) => size));
  const unique = headings.map((heading, column) => (distinct[column].size === most ? heading : ''));
  const named = columnOf(unique, /^(plant|sample)(id|name)?$/, /((?<!db)id|name)$/, /id$/, /./);
  const [picked] = columnsNamed(context, headings, choices.idColumn === undefined ? [] : [choices.idColumn], true);
  const decision = weigh([
    picked !== undefined && { value: headings[picked], weight: WEIGHTS.proof, reason: 'You chose it.' },
    { value: headings[named], weight: WEIGHTS.heading, reason: 'It tells the plants apart.' },
    ...headings.map(
      (value, column) =>
        share([...distinct[column]], (name) => knownPlants.has(name)) * distinct[column].size > most / 2 && {
          value,
          weight: WEIGHTS.known,
          reason: 'Its names are those that the other files use.',
        },
    ),
  ]);
  return headings.indexOf(notes.decide('idColumn', decision, headings.filter(Boolean)));
}

/**
 * Heights and notes are recorded beside the calls. A trait is a marker if the map has it, or its values look like
 * calls.
 */
function markersAmong(context: ReadContext, traits: string[], { texts, cells, sampleCount }: CellMatrix): number[] {
  const { choices, knownMarkers } = context;
  const [isMissing, meaningOf] = [missingCodeTest(choices), chosenMeanings(choices)];
  const valuesOf = (trait: number): string[] =>
    Array.from({ length: sampleCount }, (_, plant) => texts[cells[plant * traits.length + trait]]).filter(
      (text) => !isMissing(text),
    );
  const isWritten = (text: string): boolean =>
    /^(pair|letters|word)$/.test(shapeOf(text)) || meaningOf(text) !== undefined;
  const open = [...traits.keys()].filter((trait) => !choices.leaveOut?.includes(traits[trait]));
  // Notes and scores are also written in a letter or two: ok, R, MS.
  const isTelling = (text: string): boolean =>
    isWritten(text) &&
    (shapeOf(text) !== 'letters' || /^([ACGT]+|[ABH+-]{1,2})$/i.test(text) || meaningOf(text) !== undefined);
  const written = open.filter(
    (trait) => share(valuesOf(trait), isWritten) > 0.5 && share(valuesOf(trait), isTelling) > 0.2,
  );
  const doses = open.filter((trait) => share(valuesOf(trait), (text) => /^[012]$/.test(text)) === 1);
  const likely = new Set(doses.length > 2 * written.length ? [...written, ...doses] : written);
  if (doses.length > 0) {
    const reason = 'Values of 0, 1 and 2 could be doses or scores. To choose, keep a trait or leave it out.';
    const unsure = doses
      .map((trait) => traits[trait])
      .filter((name) => !knownMarkers.has(name) && !choices.keep?.includes(name));
    const [value, isClose] = [likely.has(doses[0]) ? 'Markers' : 'Not markers', written.length > 0];
    if (unsure.length > 0 && isClose)
      context.notes.state(listNames(unsure), value, reason, likely.has(doses[0]) || doses.length > 1);
  }
  return open.filter(
    (trait) => knownMarkers.has(traits[trait]) || choices.keep?.includes(traits[trait]) || likely.has(trait),
  );
}

export const fieldBook: Format = {
  id: 'field-book',
  name: 'Field Book export, one value per row',
  kind: 'genotypes',
  matches: (context) => findHeader(context) !== undefined,
  read(context) {
    const header = findHeader(context) as Row;
    const [markerColumn, value] = [TRAIT_HEADING, VALUE_HEADING].map((heading) => columnOf(header.cells, heading));
    const nameColumn = idColumnOf(context, header);
    const plan = {
      header,
      sampleColumns: [nameColumn],
      nameColumn,
      markerColumn,
      callColumns: [value],
      markerDetailColumns: [],
      mayLackRows: true,
    };
    const { matrix, samples, markers: traits } = readLongRows(context, plan);
    const kept = markersAmong(context, traits, matrix);
    if (kept.length === 0) {
      throw context.grid.error(
        {},
        `None of its traits (${listNames(traits)}) holds calls.`,
        'If their values are codes for calls, say what each code means.',
      );
    }
    const others = traits.filter((_, trait) => !kept.includes(trait));
    context.notes.leaveOut(others);
    if (others.length > 0) context.notes.state('Traits left out', listNames(others), 'Their values are not calls.');
    return {
      calls: decodeCalls(context, withMarkers(matrix, kept), { samples, markers: kept.map((trait) => traits[trait]) }),
    };
  },
};
