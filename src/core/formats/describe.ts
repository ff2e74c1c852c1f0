import { callAt, type CallTable, formatCall } from '../genome/calls.ts';
import { chromosomeKey } from '../genome/map.ts';
import { listNames } from '../text/names.ts';
import { mapTable, pedigreeTable, targetTable } from './export/lists.ts';
import type { Table } from './export/table.ts';
import type { FileContents, ReadingReport } from './input-file.ts';
import { countOf } from '../text/numbers.ts';
import { gatherNotes } from '../population/traits.ts';
import { effectTable, noteTable } from './export/traits.ts';

const [EXCERPT_ROWS, EXCERPT_MARKERS] = [8, 12];

export function summaryOf(contents: FileContents): string {
  const { table, map, physical, anchors, targets, pedigree, sampleNames, notes, effects } = contents;
  const noted = new Set(notes?.observations.map(({ plant }) => plant)).size;
  const chromosomes = new Set([...new Set(map?.entries.map((entry) => entry.chromosome))].map(chromosomeKey)).size;
  const parts = [
    table && countOf(table.samples.length, 'plant'),
    table && countOf(table.markers.length, 'marker'),
    chromosomes > 0 &&
      `a map of ${countOf(map?.entries.length ?? 0, 'marker')} on ${countOf(chromosomes, 'chromosome')}`,
    chromosomes === 0 && anchors && `a reference map of ${countOf(anchors.length, 'position')}`,
    physical && `${countOf(physical.length, 'position')} in base pairs`,
    targets?.length && countOf(targets.length, 'target'),
    pedigree && `a pedigree of ${countOf(pedigree.length, 'plant')}`,
    sampleNames && countOf(sampleNames.length, 'sample name'),
    notes && `${countOf(notes.traits.length, 'trait')} of ${countOf(noted, 'plant')}`,
    effects &&
      `${countOf(effects[0].markers.length, 'marker effect')} on ${listNames(effects.map(({ trait }) => trait))}`,
  ];
  return listNames(parts.filter((part) => typeof part === 'string')).replace(/^a /, 'A ');
}

function firstCalls(table: CallTable): Table {
  const markers = table.markers.slice(0, EXCERPT_MARKERS);
  const rows = table.samples
    .slice(0, EXCERPT_ROWS)
    .map((id, sample) => [id, ...markers.map((_, marker) => formatCall(callAt(table, sample, marker)))]);
  return { header: ['id', ...markers], rows };
}

function mainTable(contents: FileContents): Table {
  const { table, map, physical, anchors, targets, pedigree, sampleNames, notes, effects } = contents;
  if (notes) return noteTable(gatherNotes([notes]));
  if (effects) return effectTable(effects);
  if (table) return firstCalls(table);
  if (map?.entries.length) return mapTable({ ...map, entries: map.entries.slice(0, EXCERPT_ROWS) });
  if (targets) return targetTable(targets);
  if (pedigree) return pedigreeTable(pedigree);
  if (physical)
    return {
      header: ['marker', 'chromosome', 'bp'],
      rows: physical.map((each) => [each.marker, each.chromosome, each.positionBp]),
    };
  if (anchors)
    return {
      header: ['chromosome', 'bp', 'cM'],
      rows: anchors.map((each) => [each.chromosome, each.positionBp, each.positionCm]),
    };
  return { header: ['sample', 'plant'], rows: sampleNames ?? [] };
}

export function excerptOf(contents: FileContents): ReadingReport['excerpt'] {
  const { header, rows } = mainTable(contents);
  const text = (cell: string | number | null): string =>
    typeof cell === 'number' ? String(Number(cell.toFixed(4))) : (cell ?? '');
  return { header, rows: rows.slice(0, EXCERPT_ROWS).map((row) => row.map(text)) };
}
