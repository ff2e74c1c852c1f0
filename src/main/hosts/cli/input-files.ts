import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { assembleGoal } from '../../../core/formats/assemble/goal.ts';
import { assembleProgramme, type BatchFiles } from '../../../core/formats/assemble/programme.ts';
import type { InputFile } from '../../../core/formats/input-file.ts';
import { POPULATION_TYPES, type PopulationType, type Programme } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { numberBetween, repeated } from './options.ts';
import { addReadingFlags, knownFrom, type ReadingFlags, readPaths } from './reading-flags.ts';
import { goalChoicesOf, type GoalFlags, goalFlags } from './goal-flags.ts';
import { type Analysis, analysisOfFiles } from '../../pipeline/analysis.ts';
import { withImpliedFounders } from '../../pipeline/implied-founders.ts';
import { showProgress, warn } from './messages.ts';
import { requireKeptParents } from '../../pipeline/kept-parents.ts';
import { straysOf } from '../../pipeline/strays.ts';
import { warnOfStrays } from './recipients.ts';
import { plantNamesOf } from '../../../core/checks/own-corrections.ts';
import { SETTINGS } from '../../project/kinds/programme.ts';
import { needsRate } from '../../../core/formats/assemble/maps-in-force.ts';
import { refuseForProject } from '../../../core/advice/impossible-settings.ts';
import { warningsOfAll } from './reading-warnings.ts';
import { type CropFlags, cropFlags, cropOfFlags } from './crop-flags.ts';
import { onlyTrait } from './trait-flags.ts';

export interface InputFlags extends ReadingFlags, GoalFlags, CropFlags {
  genotypes: string[];
  plate?: string[];
  retest?: string[];
  map?: string;
  referenceMap?: string;
  targets?: string;
  pedigree?: string;
  sampleNames?: string;
  notes?: string[];
  effects?: string[];
  errorRate?: number;
  population?: PopulationType;
}

export function addInputFlags(command: Command): Command {
  const options = [
    new Option('--genotypes <file>', 'calls of one generation, oldest first (repeatable)')
      .argParser(repeated)
      .makeOptionMandatory(),
    new Option('--plate <file>', 'a further plate of the last generation (repeatable)').argParser(repeated),
    new Option('--retest <file>', 'further markers or repeated calls of plants already given (repeatable)').argParser(
      repeated,
    ),
    new Option('--map <file>', 'the genetic map, unless the genotype file holds one'),
    new Option('--reference-map <file>', 'a map in both base pairs and cM, to interpolate markers on'),
    new Option('--targets <file>', 'the alleles or founders wanted'),
    new Option('--pedigree <file>', 'the parents of each plant'),
    new Option('--sample-names <file>', "a table of the lab's sample names and the plants' ids"),
    new Option('--notes <file>', 'field notes or trial means, with plants in rows (repeatable)').argParser(repeated),
    new Option('--effects <file>', 'marker effects, with a column for each trait (repeatable)').argParser(repeated),
    ...goalFlags(),
    new Option('--error-rate <rate>', 'share of wrong calls (default: estimated for each file)').argParser(
      numberBetween(0, 0.25),
    ),
    new Option('--population <type>', 'how plants with no pedigree descend (default: auto)').choices(POPULATION_TYPES),
  ];
  for (const option of options) command.addOption(option.helpGroup('Input:'));
  for (const option of cropFlags()) command.addOption(option);
  return addReadingFlags(command);
}

/** PLINK keeps the markers' names in a .map file beside the .ped. */
export function plinkMapBeside({ name, contents }: InputFile): string[] {
  const stem = name.replace(/\.gz$/i, '').replace(/\.[^./\\]*$/, '');
  return contents.markersUnnamed ? [`${stem}.map`, `${stem}.map.gz`].filter(existsSync).slice(0, 1) : [];
}

function requireMap(programme: Programme, files: InputFile[]): void {
  const physical = files.find((file) => file.contents.physical?.length);
  if (programme.map.entries.length > 0) return;
  if (physical !== undefined) {
    throw new InputError(
      { file: physical.name },
      'Its positions are in base pairs, and no map turns them into cM.',
      'Give a genetic map with --map, a rate with --cm-per-mb, or a map in both units with --reference-map.',
    );
  }
  throw new InputError(
    { file: files.find((file) => file.contents.anchors?.length)?.name ?? files[0].name },
    'There is no map to say where the markers lie.',
    'Give one with --map, with the columns marker, chromosome and cM.',
  );
}

/** Reads the files that the flags name. Targets and a map are required unless the command says otherwise. */
export async function loadAnalysis(
  flags: InputFlags,
  { needsTargets = true, needsMap = true } = {},
): Promise<Analysis> {
  const crop = cropOfFlags(flags);
  const ofCrop = { ...knownFrom([]), knownCrop: crop ?? undefined };
  const maps = await readPaths([flags.referenceMap, flags.map], 'map', flags, ofCrop);
  const calls = [flags.genotypes, flags.plate ?? [], flags.retest ?? []];
  const pedigrees = await readPaths([flags.pedigree], 'pedigree', flags);
  const namings = [
    ...pedigrees,
    ...(await readPaths([flags.sampleNames], 'sample-names', flags, knownFrom(pedigrees))),
  ];
  const known = knownFrom([...maps, ...namings], [flags.recipient, ...(flags.donor ?? [])]);
  const read = await readPaths(calls.flat(), 'genotypes', flags, known);
  const genotypes = withImpliedFounders(read, flags.recipient, (index) => ({
    format: read[index].report.format,
    coding: flags.coding,
  }));
  const unsorted = [...genotypes];
  const [generations, plates, retests] = calls.map(({ length }) => unsorted.splice(0, length));
  const targets = await readPaths([flags.targets], 'targets', flags, known);
  const others = [
    ...targets,
    ...(await readPaths(
      genotypes.flatMap(plinkMapBeside).filter((path) => path !== flags.map),
      'map',
      flags,
    )),
    ...maps,
    ...namings,
    ...(await readPaths(flags.notes ?? [], 'notes', flags, flags.notes && knownFrom([...genotypes, ...namings], []))),
    ...(await readPaths(flags.effects ?? [], 'effects', flags, known)),
  ];
  if (crop?.genome && flags.cmPerMb === undefined && needsRate([...genotypes, ...others])) {
    warn(
      `The positions are physical, so they are taken at the ${crop.genome.cmPerMb} cM per Mb that are usual in ${crop.name}. A genetic map is better.`,
    );
    return loadAnalysis({ ...flags, cmPerMb: crop.genome.cmPerMb }, { needsTargets, needsMap });
  }
  const last = flags.genotypes.at(-1);
  const batches: BatchFiles[] = [
    ...generations.map((file) => ({ name: file.name, files: file.name === last ? [file, ...plates] : [file] })),
    ...retests.map((file) => ({ name: file.name, files: [file], retest: true })),
  ];
  const { errorRate, population: populationType, mapFunction } = flags;
  const { programme, warnings } = assembleProgramme({
    batches,
    others,
    targets: (targets[0] ?? genotypes.findLast(({ contents }) => contents.targets))?.contents.targets,
    errorRate,
    populationType,
    mapFunction,
  });
  const files = [...genotypes, ...others];
  if (needsMap) requireMap(programme, files);
  const choices = goalChoicesOf({ ...flags, trait: flags.trait ?? onlyTrait(programme) });
  const goal = assembleGoal(files, programme, choices, targets[0]);
  if (needsTargets && goal.targets.length === 0 && goal.traits === undefined) {
    const orTraits = programme.traits === undefined ? '' : ', or weight a trait with --trait';
    throw new InputError({}, 'No targets are given.', `Name a file of them with --targets${orTraits}.`);
  }
  requireKeptParents(programme, goal.keptParents);
  const paths = [...flags.genotypes, ...(flags.plate ?? [])];
  const twice = paths.filter((path, index) => paths.indexOf(path) < index).map((path) => `${path} is given twice.`);
  for (const warning of new Set([...twice, ...warningsOfAll(files, flags.sheet), ...warnings])) warn(warning);
  refuseForProject({ crop }, goal);
  const analysis = analysisOfFiles(programme, goal, showProgress).with({ settings: { ...SETTINGS.initial, crop } });
  if (analysis.isOneOfSeveral) requireKnownRecipients(analysis);
  warnOfStrays(straysOf(analysis), 'Name them all with --recipients.');
  return analysis;
}

function requireKnownRecipients(analysis: Analysis): void {
  const known = plantNamesOf(analysis.wholeProgramme());
  const unknown = analysis.membership().recipients.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const wayOut = 'Check its spelling, and put spaces, not commas, between the names.';
  throw new InputError({ plant: unknown }, 'This recipient is in neither the genotypes nor the pedigree.', wayOut);
}
