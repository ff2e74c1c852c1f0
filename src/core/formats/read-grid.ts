import { InputError } from '../text/input-error.ts';
import { KIND_LABELS, ROLE_LABELS } from './choice-labels.ts';
import { type FileKind, type ReadingChoices } from './choices.ts';
import { withRoles } from './column-roles.ts';
import { excerptOf, summaryOf } from './describe.ts';
import type { Format, ReadContext } from './format.ts';
import { idleChoicesOf } from './idle-choices.ts';
import type { FileContents, InputFile } from './input-file.ts';
import { chosen, Notes } from './notes.ts';
import { odditiesOf, type Oddity, supportOf } from './oddities.ts';
import { findFormat, PLAIN_FORMATS, signatureOf } from './recognise.ts';
import { plainNames } from './decorated-names.ts';
import { withoutSwitchedPhase } from './given-phase.ts';
import { namesIn } from './known-names.ts';
import { withKnownAlleles } from './opposite-alleles.ts';
import { plantsOf } from './samples.ts';

/** A grid and what is known beside it, before any choice is made. */
export type Setting = Omit<ReadContext, 'notes' | 'choices'>;

export interface Recognised {
  context: ReadContext;
  /** Undefined if none fits. */
  format: Format | undefined;
  roles: ReadingChoices['columns'];
}

/** One way of reading a grid, carried through to the end. */
export interface Attempt {
  context: ReadContext;
  format: Format;
  result: InputFile | InputError;
  oddities: Oddity[];
  /** What speaks for the result, less what is odd about it. */
  merit: number;
}

export function recogniseGrid(setting: Setting, choices: ReadingChoices, kind: FileKind | undefined): Recognised {
  const { grid, found } = withRoles(setting.grid, choices.columns);
  const context = { ...setting, grid, choices, notes: new Notes() };
  return { context, format: findFormat(context, kind), roles: found };
}

/** What a file of another kind can give: the map of an R/qtl file, the QTL of an OptiMAS map. */
function partOfKind(contents: FileContents, kind: FileKind): FileContents | null {
  const { map, physicalUnit, cmPerMb, physical, anchors, targets, pedigree, founderAliases } = contents;
  if (kind === 'map' && (map || physical)) return { map, physicalUnit, cmPerMb, physical, anchors };
  if (kind === 'targets' && targets?.length) return contents;
  return kind === 'pedigree' && pedigree ? { pedigree, founderAliases } : null;
}

/** Brings a file into line with the others as it is read, so that what a project has stored never changes its meaning. */
function besideOthers(context: ReadContext, contents: FileContents): FileContents {
  const { table, pedigree = [], map, physical = [], markersUnnamed } = contents;
  if (table === undefined) {
    // A pedigree that comes after its plants' calls gives them their plain names.
    const bred = new Set(context.knownPedigree.map(({ id }) => id));
    const samples = pedigree.length === 0 ? [] : [...context.knownPlants].filter((name) => !bred.has(name));
    const sampleNames = [...plainNames(context, samples, namesIn([{ pedigree }]).knownPlants, () => 'no')];
    return { ...contents, ...(sampleNames.length > 0 && { sampleNames }) };
  }
  if (markersUnnamed) return contents;
  let own: Map<string, string> | undefined;
  const chromosomeOf = (marker: string): string | undefined =>
    context.knownPlaces.get(marker) ??
    (own ??= new Map([...(map?.entries ?? []), ...physical].map((each) => [each.marker, each.chromosome]))).get(marker);
  return {
    ...contents,
    table: withoutSwitchedPhase(context, withKnownAlleles(context, table), { pedigree, chromosomeOf }),
  };
}

function readAs(context: ReadContext, format: Format, kind: FileKind): InputFile {
  const wrongKind = (): Error =>
    context.grid.error(
      {},
      `This file holds ${KIND_LABELS[format.kind]}, not ${KIND_LABELS[kind]}.`,
      'Check which file is meant, or say which column is which.',
    );
  const mayHoldKind =
    format.kind === 'genotypes' ? kind === 'map' || kind === 'pedigree' : format.kind === 'map' && kind === 'targets';
  if (kind !== format.kind && !mayHoldKind) throw wrongKind();

  const { calls, ancestors, ...rest } = format.read(context);
  const plants = calls !== undefined && kind === 'genotypes' ? plantsOf(context, calls, ancestors) : undefined;
  const contents =
    kind === format.kind
      ? besideOthers(context, { ...rest, ...(plants && { table: plants.table }) })
      : partOfKind(rest, kind);
  if (contents === null) throw wrongKind();

  const { readings, warnings, columnsLeftOut } = context.notes;
  const name = context.grid.place.file ?? '';
  return {
    name,
    contents,
    report: {
      kind,
      format: format.id,
      formatName: format.name,
      signature: signatureOf(context, format),
      file: name,
      summary: summaryOf(contents),
      readings,
      warnings,
      counts: (plants && calls?.counts) ?? null,
      missingCodes: (plants && calls?.missingCodes) ?? [],
      columnsLeftOut: columnsLeftOut.map((heading) => heading.replace(/_unused_column$/, '')),
      controls: plants?.controls ?? [],
      repeats: plants?.repeats ?? [],
      excerpt: excerptOf(contents),
    },
  };
}

/** A grid that fits no format goes to the plain reader of its kind, which best explains what it lacks. */
export function attempt(
  { context, format = PLAIN_FORMATS.genotypes, roles = [] }: Recognised,
  kind: FileKind | undefined,
): Attempt {
  const { choices, notes } = context;
  const doubt = format.doubt?.(context);
  if (doubt !== undefined || choices.readAs === format.id) {
    const decision = chosen(choices.readAs) ?? {
      value: format.id,
      reason: doubt ?? '',
      doubtful: true,
      rival: 'plain',
    };
    notes.decide('readAs', decision, { [format.id]: format.name, plain: PLAIN_FORMATS.genotypes.name });
  }
  const value = roles.map(({ role, heading }) => `${ROLE_LABELS[role]}: ${heading}`).join('; ');
  if (value !== '') notes.decide('columns', { value, reason: 'You chose them.' });
  try {
    const result = readAs(context, format, kind ?? format.kind);
    const idleChoices = idleChoicesOf(result, context, roles);
    if (idleChoices.length > 0) result.report.idleChoices = idleChoices;
    const oddities = odditiesOf(result, context);
    return {
      context,
      format,
      result,
      oddities,
      merit: oddities.reduce((sum, { weight }) => sum - weight, supportOf(result, context)),
    };
  } catch (error) {
    if (error instanceof InputError) return { context, format, result: error, oddities: [], merit: -Infinity };
    throw error;
  }
}
