import { callAt, formatCall } from '../../genome/calls.ts';
import { readInputFile } from '../read-file.ts';

export const bytesOf = (text) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);

/** Every file has the same name, since no reader may go by it. */
export const read = (text, choices = {}, more = {}) =>
  readInputFile({ name: 'file', bytes: bytesOf(text) }, { choices, ...more });

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');

/** Rows are given with commas, which are easier to count. */
export const tabbed = (...rows) => lines(...rows).replaceAll(',', '\t');

/** A line of markers, then one for each plant. A dot is a missing call. */
export function tableLines(table) {
  const callsOf = (sample) => table.markers.map((_, marker) => formatCall(callAt(table, sample, marker)) || '.');
  return [table.markers.join(' '), ...table.samples.map((id, sample) => [id, ...callsOf(sample)].join(' '))];
}

export const callsIn = async (text, choices = {}) => tableLines((await read(text, choices)).contents.table);

export const placesOf = ({ map, physical }) => [
  ...(map?.entries ?? []).map(({ marker, chromosome, positionCm }) => `${marker} ${chromosome} ${positionCm} cM`),
  ...(physical ?? []).map(({ marker, chromosome, positionBp }) => `${marker} ${chromosome} ${positionBp} bp`),
];

/** The labels of the readings that the user is asked to check. */
export const doubtsOf = ({ report }) => report.readings.filter(({ doubtful }) => doubtful).map(({ label }) => label);
