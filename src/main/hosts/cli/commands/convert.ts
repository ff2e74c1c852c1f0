import { type Command, Option } from 'commander';
import { assembleProgramme } from '../../../../core/formats/assemble/programme.ts';
import { writeCsv } from '../../../../core/formats/export/csv.ts';
import { GENOTYPE_FORMATS, type GenotypeFormat, writeGenotypes } from '../../../../core/formats/export/genotypes.ts';
import { writeFlapjackMap } from '../../../../core/formats/export/flapjack.ts';
import { mapTable } from '../../../../core/formats/export/lists.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import { plinkMapBeside } from '../input-files.ts';
import { warn } from '../messages.ts';
import { refuseToOverwrite, saveFiles } from '../output-files.ts';
import { print } from '../output.ts';
import { addReadingFlags, knownFrom, type ReadingFlags, readPaths } from '../reading-flags.ts';
import { warningsOfAll } from '../reading-warnings.ts';

interface ConvertFlags extends ReadingFlags {
  to?: GenotypeFormat;
  output?: string;
  map?: string;
  mapOutput?: string;
  sampleNames?: string;
}

function formatOfName(path: string = ''): GenotypeFormat {
  return /\.vcf$/i.test(path) ? 'vcf' : /\.(dat|flapjack)$/i.test(path) ? 'flapjack' : 'csv';
}

async function convert(paths: string[], flags: ConvertFlags): Promise<void> {
  const maps = await readPaths([flags.map], 'map', flags);
  const plates = await readPaths(paths, 'genotypes', flags, knownFrom(maps));
  const others = [
    ...(await readPaths(plates.flatMap(plinkMapBeside), 'map', flags)),
    ...maps,
    ...(await readPaths([flags.sampleNames], 'sample-names', flags)),
  ];
  const files = [...plates, ...others];
  refuseToOverwrite(
    files.map((file) => file.name),
    [flags.output, flags.mapOutput],
  );
  const assembled = assembleProgramme({ batches: [{ name: paths[0], files: plates }], others });
  const { programme } = assembled;
  if (flags.mapOutput !== undefined && programme.map.entries.length === 0) {
    throw new InputError(
      { file: paths[0] },
      'There is no map in cM to write.',
      'Give one with --map, or a rate with --cm-per-mb.',
    );
  }
  const format = flags.to ?? formatOfName(flags.output);
  const physical = files.flatMap((file) => file.contents.physical ?? []);
  const { bytes, warnings } = writeGenotypes(programme.batches[0].table, format, programme.map, physical);
  [...warningsOfAll(files, flags.sheet), ...assembled.warnings, ...warnings].forEach(warn);
  const outputs = flags.output === undefined ? [] : [{ path: flags.output, bytes }];
  if (flags.mapOutput !== undefined) {
    const map = format === 'flapjack' ? writeFlapjackMap(programme.map) : writeCsv(mapTable(programme.map));
    outputs.push({ path: flags.mapOutput, bytes: map });
  }
  saveFiles(outputs);
  if (flags.output === undefined) print(bytes);
}

export function defineCommand(command: Command): void {
  command
    .argument('<files...>', 'a genotype file, or several plates to merge')
    .addOption(
      new Option('--to <format>', "the format to write (default: by the output's extension, else csv)").choices(
        GENOTYPE_FORMATS,
      ),
    )
    .option('-o, --output <file>', 'where to write the genotypes (default: standard output)')
    .option('--map <file>', "the markers' positions, unless the genotype file holds them")
    .option('--map-output <file>', 'also write the map, as Flapjack has it or else as CSV')
    .option('--sample-names <file>', "a table of the lab's sample names and the plants' ids");
  addReadingFlags(command).action(convert);
}
