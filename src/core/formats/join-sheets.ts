import { excerptOf, summaryOf } from './describe.ts';
import type { CallCounts, FileContents, IdleChoice, InputFile, Reading } from './input-file.ts';
import { checkTableSize } from './limits.ts';
import { describeClashes, describeRepeats, mergePlates } from './merge-samples.ts';

export interface ReadSheet {
  name: string;
  file: InputFile;
}

/** What the sheets of calls give beside their calls adds up. A sheet that is a list of its own takes its place. */
function otherParts(plates: FileContents[], lists: FileContents[]): FileContents {
  const maps = plates.flatMap(({ map }) => map ?? []);
  const entries = [...new Map(maps.flatMap((map) => map.entries).map((entry) => [entry.marker, entry])).values()];
  const [physical, pedigree] = [
    plates.flatMap((each) => each.physical ?? []),
    plates.flatMap((each) => each.pedigree ?? []),
  ];
  const added = {
    ...(maps.length > 0 && { map: { ...maps[0], entries } }),
    ...(physical.length > 0 && { physical }),
    ...(pedigree.length > 0 && { pedigree }),
  };
  return Object.assign({}, ...plates, added, ...lists);
}

/** Several sheets as one file, reported in the terms of the main one. */
export function joinSheets(main: ReadSheet, parts: ReadSheet[]): InputFile {
  const plates = parts.filter(({ file }) => file.contents.table !== undefined).map(({ file }) => file);
  const tables = plates.flatMap(({ contents }) => contents.table ?? []);
  const [samples, markers] = [tables.flatMap((table) => table.samples), tables.flatMap((table) => table.markers)];
  checkTableSize(main.file.name, new Set(samples).size, new Set(markers).size);
  const merged = tables.length > 1 ? mergePlates(tables) : undefined;
  const lists = parts.map(({ file }) => file.contents).filter(({ table }) => table === undefined);
  const contents = {
    ...otherParts(
      plates.map((plate) => plate.contents),
      lists,
    ),
    ...(merged && { table: merged.table }),
  };

  const { report } = main.file;
  const total = (count: keyof CallCounts): number =>
    plates.reduce((sum, plate) => sum + (plate.report.counts?.[count] ?? 0), 0);
  const counts = merged && {
    samples: total('samples') - samples.length + merged.table.samples.length,
    markers: merged.table.markers.length,
    missingCalls: total('missingCalls'),
    heterozygousCalls: total('heterozygousCalls'),
  };
  const others = parts.filter((part) => part !== main);
  const isNew = ({ label, doubtful }: Reading): boolean =>
    doubtful || !report.readings.some((own) => own.label === label);
  const codes = Map.groupBy(
    plates.flatMap((plate) => plate.report.missingCodes),
    ({ code }) => code,
  );
  const isIdle = ({ choice, value }: IdleChoice): boolean =>
    others.every(({ file }) => file.report.idleChoices?.some((each) => each.choice === choice && each.value === value));
  return {
    ...main.file,
    contents,
    report: {
      ...report,
      summary: summaryOf(contents),
      excerpt: excerptOf(contents),
      counts: counts ?? report.counts,
      missingCodes: [...codes].map(([code, each]) => ({
        code,
        count: each.reduce((sum, { count }) => sum + count, 0),
      })),
      controls: [...new Set(plates.flatMap((plate) => plate.report.controls))],
      repeats: plates.flatMap((plate) => plate.report.repeats),
      idleChoices: report.idleChoices?.filter(isIdle),
      readings: [
        ...report.readings,
        ...others.flatMap(({ name, file }) =>
          file.report.readings.filter(isNew).map((each) => ({ ...each, reason: `Sheet ${name}: ${each.reason}` })),
        ),
      ],
      warnings: [
        ...report.warnings,
        ...others.flatMap(({ name, file }) => file.report.warnings.map((warning) => `Sheet ${name}: ${warning}`)),
        ...describeClashes(tables),
        ...describeRepeats(merged?.repeats ?? []),
      ],
    },
  };
}
