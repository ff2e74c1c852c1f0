/** How the lab charges and what it can run: the flags that `order`, `simulate` and `plan` share. */
import { type Command, Option } from 'commander';
import { type Charge, CHARGES, DEFAULT_LAB_TERMS, type LabTerms } from '../../../core/advice/orders/prices.ts';
import { readTableRows } from '../../../core/formats/read-table.ts';
import type { GeneticMap } from '../../../core/genome/map.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import { LIMITS } from '../../../core/simulation/scenario.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames, nameResolver } from '../../../core/text/names.ts';
import { warn } from './messages.ts';
import { numberBetween, wholeNumber } from './options.ts';
import { readSource } from './reading-flags.ts';

export interface LabFlags {
  charge?: Charge;
  costPerDataPoint?: number;
  costPerSample?: number;
  costPerSeason?: number;
  budget?: number;
  wholePlates?: boolean;
  controlWells?: number;
  flanksFirst?: boolean;
  secondStage?: number;
  panel?: string;
}

/** A flag that the command already has is left as it is. */
export function addLabFlags(command: Command, without: string[] = []): Command {
  const price = numberBetween(0);
  const usual = DEFAULT_LAB_TERMS;
  const options = [
    new Option('--charge <how>', 'sample is a fixed panel; both has single markers too (default: data-point)').choices(
      CHARGES,
    ),
    new Option('--cost-per-data-point <price>', `one call (default: ${usual.perDataPoint})`).argParser(price),
    new Option('--cost-per-sample <price>', `one plant on a fixed panel (default: ${usual.perSample})`).argParser(
      price,
    ),
    new Option('--cost-per-season <price>', `what a season saved is worth (default: ${usual.perSeason})`).argParser(
      price,
    ),
    new Option('--budget <price>', "the most for all of one generation's orders").argParser(price),
    new Option('--whole-plates', 'the lab bills all 96 wells of a plate'),
    new Option('--no-whole-plates', 'it bills only the plants'),
    new Option('--control-wells <n>', `on each plate (default: ${usual.controlWells})`).argParser(wholeNumber(0, 16)),
    new Option('--flanks-first', 'test all seedlings at the flanks too (the default)'),
    new Option('--no-flanks-first', 'test all seedlings at the targets alone'),
    new Option(
      '--second-stage <n>',
      'plants to test for their background (default: those worth their price)',
    ).argParser(wholeNumber(1, LIMITS.familySize)),
    new Option('--panel <file>', 'the markers that the lab can run, as `panel --csv` lists them'),
  ];
  const taken = [...without, ...command.options.map(({ long }) => long)];
  for (const option of options) if (!taken.includes(option.long)) command.addOption(option.helpGroup('The lab:'));
  return command;
}

/** Only those that are given. */
export function statedTerms(flags: LabFlags): Partial<LabTerms> {
  const { charge, budget, wholePlates, controlWells, flanksFirst } = flags;
  const prices = {
    perDataPoint: flags.costPerDataPoint,
    perSample: flags.costPerSample,
    perSeason: flags.costPerSeason,
  };
  const terms = { charge, budget, wholePlates, controlWells, flanksFirst, ...prices };
  return Object.fromEntries(Object.entries(terms).filter(([, value]) => value !== undefined));
}

/** The names in a table's first column, as the map spells them. The first row may be a heading. */
export async function readPanel(path: string | undefined, map: GeneticMap): Promise<string[] | null> {
  if (path === undefined) return null;
  const names = (await readTableRows(await readSource(path))).map(({ cells }) => cells[0]).filter(Boolean);
  const onMap = nameResolver(map.entries.map(({ marker }) => marker));
  const markers = [...new Set(names.flatMap((name) => onMap(name) ?? []))];
  if (markers.length === 0) {
    const wayOut = 'List one marker in each row, as `crosswise panel --csv` does.';
    throw new InputError({ file: path }, 'Its first column names no marker of the map.', wayOut);
  }
  const unknown = names.slice(1).filter((name) => onMap(name) === undefined);
  if (unknown.length > 0) warn(`${path}: the map lacks ${listNames(unknown)}, so no order asks for that.`);
  return markers;
}

/** A panel that `panel --csv` wrote names the targets that it serves, so one whose own marker it lacks was barred. */
export async function readBarred(path: string | undefined, { targets }: Goal): Promise<string[]> {
  if (path === undefined) return [];
  const [header, ...rows] = (await readTableRows(await readSource(path))).map(({ cells }) => cells);
  const served = new Set(rows.flatMap((cells) => cells[header.indexOf('target')]?.split(', ') ?? []));
  const listed = nameResolver(rows.map(([marker]) => marker));
  return targets.flatMap((target) =>
    target.kind !== 'interval' && served.has(target.name) && !listed(target.marker) ? target.marker : [],
  );
}
