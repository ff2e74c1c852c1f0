import { createHash } from 'node:crypto';
import { type Command, Option } from 'commander';
import type { Table } from '../../../../core/formats/export/table.ts';
import { type FieldCross, type FieldFileKind, plannedCross, SEASON_NAME } from '../../../../core/field/field-cross.ts';
import { writeFieldFile } from '../../../../core/field/field-files.ts';
import { plannedParts } from '../../../../core/field/plan-changes.ts';
import { callsToRetest, type Retest } from '../../../../core/advice/retests.ts';
import { untestedF1s } from '../../../../core/population/untested-f1s.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { warn } from '../messages.ts';
import { addFormatOptions, alignedText, type FormatOptions, printResult } from '../output.ts';
import { refuseToOverwrite, saveFiles } from '../output-files.ts';
import { addPlanFlags, type PlanFlags, planRequestOf } from '../plan-flags.ts';
import { DOUBTFUL_CALLS, MOST_RETESTS } from '../ranking-output.ts';
import { jointPlanOf } from '../../../pipeline/joint-plan.ts';
import { tellAssumptions } from '../recipients.ts';
import type { JointPlan } from '../../../../shared/api/crossing-plan.ts';
import { freeName } from '../../../../core/field/generation-names.ts';
import { valueFieldsOf } from '../../../../core/scores/cross.ts';
import { generationOfPlan } from '../../../../core/advice/crossing-plan/crossing-plan.ts';

interface Flags extends InputFlags, PlanFlags, FormatOptions {
  season?: string;
  crossList?: string;
  wishList?: string;
  wishListEs?: string;
  fieldBook?: string;
  sampleList?: string;
}

function isWorkbook(path: string = ''): boolean {
  return /\.xlsx$/i.test(path);
}

function filesAskedFor({ crossList, wishList, wishListEs, fieldBook, sampleList }: Flags): [string, FieldFileKind][] {
  const files: [string | undefined, FieldFileKind][] = [
    [crossList, isWorkbook(crossList) ? 'crosses-xlsx' : 'crosses-csv'],
    [wishList, 'wish-list'],
    [wishListEs, 'wish-list-es'],
    [fieldBook, 'field-book'],
    [sampleList, isWorkbook(sampleList) ? 'samples-xlsx' : 'samples-csv'],
  ];
  return files.filter((file): file is [string, FieldFileKind] => file[0] !== undefined);
}

async function writeFiles(flags: Flags, crosses: FieldCross[]): Promise<void> {
  const tag = `cw${createHash('sha256').update(JSON.stringify(crosses)).digest('hex').slice(0, 6)}`;
  const outputs = [];
  for (const [path, kind] of filesAskedFor(flags)) {
    const listed = kind.startsWith('wish-list') ? crosses.filter(({ status }) => status === 'planned') : crosses;
    const { bytes, warnings } = await writeFieldFile(kind, listed, tag);
    outputs.push({ path, bytes });
    for (const warning of warnings) warn(`${path}: ${warning}`);
  }
  saveFiles(outputs);
}

function retestText(retests: Retest[]): string {
  if (retests.length === 0) return '';
  const header = ['plant', 'marker', 'call', 'likeliest', 'doubt', 'target'];
  const rows = retests.map(({ plant, marker, call, likeliest, doubt, target }) => [
    plant,
    marker,
    call,
    likeliest,
    doubt,
    target,
  ]);
  return `\n${DOUBTFUL_CALLS}\n${alignedText({ header, rows })}`;
}

function printPlan(plan: JointPlan, families: FieldCross[], retests: Retest[], flags: Flags, hasCrop: boolean): void {
  const listed = [...plan.crosses, ...plan.spares].map((cross, index) => ({
    family: families[index].family,
    ...cross,
  }));
  const isShared = plan.shares.length > 0;
  const table: Table = {
    header: [
      ...(isShared ? ['recipient'] : []),
      'family',
      'female',
      'male',
      'role',
      'seeds',
      'pcv',
      'log10Pcv',
      'lossRisk',
      ...(hasCrop ? ['generation', 'pollinations'] : []),
      ...(listed[0].inbreeding === undefined ? [] : ['inbreeding']),
      ...valueFieldsOf(listed),
    ],
    rows: listed.map(({ recipient, family, female, male, pinned, seeds, pcv, log10Pcv, lossRisk }, index) => {
      const role = families[index].spare ? 'spare' : pinned ? 'pinned' : 'main';
      const ofCrop = hasCrop ? [listed[index].generation ?? null, listed[index].pollinations] : [];
      if (listed[index].inbreeding !== undefined) ofCrop.push(listed[index].inbreeding);
      const values = valueFieldsOf(listed).map((field) => listed[index][field] ?? null);
      return [
        ...(isShared ? [recipient] : []),
        family,
        female,
        male,
        role,
        seeds,
        pcv,
        log10Pcv,
        lossRisk,
        ...ofCrop,
        ...values,
      ];
    }),
  };
  const crosses = listed.slice(0, plan.crosses.length);
  const json = {
    crosses,
    spare: listed.at(plan.crosses.length) ?? null,
    ...(isShared && { spares: listed.slice(plan.crosses.length), shares: plan.shares }),
    retests,
    warnings: plan.warnings,
    route: plan.route ?? null,
  };
  printResult(
    {
      json,
      table,
      text: alignedText(table) + (plan.route === undefined ? '' : `\n${plan.route}\n`) + retestText(retests),
    },
    flags,
  );
}

function checkFileFlags(flags: Flags): void {
  if (flags.season !== undefined && !SEASON_NAME.test(flags.season)) {
    throw new InputError(
      {},
      `"${flags.season}" cannot start an id.`,
      'Give --season a letter, then letters, digits or _.',
    );
  }
  const workbook = [flags.wishList, flags.wishListEs, flags.fieldBook].find(isWorkbook);
  if (workbook !== undefined)
    throw new InputError({ file: workbook }, 'This list is written only as CSV.', 'Give a name that ends in .csv.');
  const { genotypes, plate = [], retest = [], map, referenceMap, targets, pedigree, sampleNames } = flags;
  refuseToOverwrite(
    [...genotypes, ...plate, ...retest, map, referenceMap, targets, pedigree, sampleNames],
    filesAskedFor(flags).map(([path]) => path),
  );
}

async function run(flags: Flags): Promise<void> {
  checkFileFlags(flags);
  const analysis = await loadAnalysis(flags);
  const population = analysis.wholePopulation();
  const request = planRequestOf(
    flags,
    [...population.table.samples, ...untestedF1s(population)],
    analysis.active().length,
    analysis.inputs.settings.crop,
  );
  const retests: Retest[] = [];
  const plan = await jointPlanOf(analysis, request, (own, { crosses, spares }) => {
    tellAssumptions(own);
    // The recipients come last first.
    retests.unshift(...callsToRetest(own.inference(), [...crosses, ...spares], MOST_RETESTS));
  });

  const obstacles = plan.obstacles.filter(({ wayOut }) => wayOut !== plan.route);
  const troubles = [...plan.conflicts, ...obstacles].map(({ cause, wayOut }) => `${cause} ${wayOut}`);
  if (plan.crosses.length + troubles.length === 0 && flags.made !== undefined)
    throw new InputError(
      {},
      'The crosses that are made fill the season.',
      'Allow more plants, crosses or pollinations.',
    );
  if (plan.crosses.length === 0) throw new InputError({}, troubles.join('\n'), '');
  [...troubles, ...plan.warnings].forEach((warning) => warn(warning));
  const hasCrop = Boolean(analysis.inputs.settings.crop);
  const generation = generationOfPlan(plan);
  const taken = population.table.samples.map((id) => id.split('-')[0]);
  const season = flags.season ?? (hasCrop && generation ? freeName(generation, taken) : undefined) ?? 'X';
  const families = plannedParts(plan).map((part, index) => plannedCross(season, index + 1, part));
  // The lab gets the plants of the made crosses too.
  const made = (request.recorded ?? []).map(({ family: _family, season: _season, ...cross }, index) =>
    plannedCross(season, families.length + index + 1, cross),
  );
  await writeFiles(flags, [...families, ...made]);
  printPlan(plan, families, retests, flags, hasCrop);
}

export function defineCommand(command: Command): void {
  addPlanFlags(addInputFlags(command));
  const files = [
    new Option(
      '--season <name>',
      'starts the ids of families and progeny (default: X, or with a crop their generation)',
    ),
    new Option('--cross-list <file>', 'write the crosses as .csv or .xlsx'),
    new Option('--wish-list <file>', 'write a wish list for Intercross'),
    new Option('--wish-list-es <file>', 'write a wish list for Intercross set to Spanish'),
    new Option('--field-book <file>', 'write the progeny as a list for Field Book'),
    new Option('--sample-list <file>', 'write the progeny as a list for the lab, as .csv or .xlsx'),
  ];
  for (const option of files) command.addOption(option.helpGroup('Files for the field and the lab:'));
  addFormatOptions(command).action(run);
}
