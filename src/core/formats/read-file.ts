import type { OnProgress } from '../text/progress.ts';
import { KIND_LABELS } from './choice-labels.ts';
import { ENCODINGS, type FileKind, type ReadingChoices } from './choices.ts';
import { excerptOf, summaryOf } from './describe.ts';
import type { Format, ReadContext } from './format.ts';
import type { FileContents, InputFile, Recognition, SourceFile } from './input-file.ts';
import { chosen, Notes, quoted } from './notes.ts';
import { refuseOtherTables } from './other-tables.ts';
import { findFormat, PLAIN_FORMATS, signatureOf } from './recognise.ts';
import { plantsOf } from './samples.ts';
import { openFile } from './text/open.ts';

export interface ReadOptions {
  /** What the file should hold. Without it, the file's own kind. */
  kind?: FileKind;
  choices?: ReadingChoices;
  /** The markers of the map, if it is known. They settle which way round a table with no telling heading lies. */
  knownMarkers?: Iterable<string>;
  onProgress?: OnProgress;
}

interface Recognised {
  context: ReadContext;
  format: Format;
}

/** Of a workbook, takes the first sheet that holds what is wanted. */
async function recognise(
  source: SourceFile,
  { kind, choices = {}, knownMarkers, onProgress = () => {} }: ReadOptions,
): Promise<Recognised> {
  const { tables, sheetNames } = await openFile(source, choices, onProgress);
  const candidates = tables.map(({ grid, firstDate }) => {
    const context: ReadContext = { grid, choices, notes: new Notes(), knownMarkers: new Set(knownMarkers), onProgress };
    if (tables.length === 1) refuseOtherTables(grid);
    return { context, firstDate, format: findFormat(context, kind) };
  });
  const fitting = candidates.filter(({ format }) => format?.kind === (kind ?? 'genotypes'));
  const { context, format, firstDate } =
    fitting[0] ?? candidates.find((each) => each.format !== undefined) ?? candidates[0];
  if (sheetNames.length > 1) {
    const reason =
      fitting.length > 1
        ? 'It is the first of several sheets that could be meant; the others are not read.'
        : 'It fits best.';
    const sheet = { value: context.grid.place.sheet ?? '', reason, doubtful: fitting.length > 1 };
    context.notes.decide(
      'sheet',
      choices.sheet === undefined ? sheet : { ...sheet, reason: 'You chose it.' },
      sheetNames,
    );
  }
  if (firstDate !== null && format?.kind !== 'genotypes') {
    const { row, column, text } = firstDate;
    context.notes.warnings.push(
      `Row ${row}, column ${column} holds a date (${text}). If that is a name that Excel changed, retype it as text.`,
    );
  }
  return { context, format: format ?? PLAIN_FORMATS[kind ?? 'genotypes'] };
}

function recognitionOf({ context, format }: Recognised, kind: FileKind = format.kind): Recognition {
  return { kind, format: format.id, formatName: format.name, signature: signatureOf(context, format) };
}

/** Tells what a file is from its first rows. A file that fits no format passes for plain genotypes, and fails to read. */
export async function recogniseFile(source: SourceFile, options: ReadOptions = {}): Promise<Recognition> {
  return recognitionOf(await recognise(source, options), options.kind);
}

/** What a file of another kind can give: the map of an R/qtl file, the QTL of an OptiMAS map. */
function partOfKind(contents: FileContents, kind: FileKind): FileContents | null {
  const { map, physical, anchors, targets, pedigree, founderAliases } = contents;
  if (kind === 'map' && (map || physical)) return { map, physical, anchors };
  if (kind === 'targets' && targets?.length) return contents;
  return kind === 'pedigree' && pedigree ? { pedigree, founderAliases } : null;
}

function noteEncoding({ grid, choices, notes }: ReadContext): void {
  const { guessed } = grid.decoder;
  const reason = `The file is not UTF-8, and does not say what it is. This reading gives ${quoted(guessed ?? '')}.`;
  const decision = guessed === null ? chosen(choices.encoding) : { value: 'windows-1252', reason, doubtful: true };
  if (decision !== undefined) notes.decide('encoding', decision, ENCODINGS);
}

/** Reads any supported file, recognised by its content. Throws an InputError for one that cannot be read for certain. */
export async function readInputFile(source: SourceFile, options: ReadOptions = {}): Promise<InputFile> {
  const recognised = await recognise(source, options);
  const { context, format } = recognised;
  const { kind = format.kind } = options;
  const wrongKind = (): Error =>
    context.grid.error(
      {},
      `This file holds ${KIND_LABELS[format.kind]}, not ${KIND_LABELS[kind]}.`,
      'Check which file is meant.',
    );
  const mayHoldKind =
    format.kind === 'genotypes' ? kind === 'map' || kind === 'pedigree' : format.kind === 'map' && kind === 'targets';
  if (kind !== format.kind && !mayHoldKind) throw wrongKind();

  const { calls, ancestors, ...rest } = format.read(context);
  const plants = calls !== undefined && kind === 'genotypes' ? plantsOf(context, calls, ancestors) : undefined;
  const contents = kind === format.kind ? { ...rest, ...(plants && { table: plants.table }) } : partOfKind(rest, kind);
  if (contents === null) throw wrongKind();
  noteEncoding(context);
  const { readings, warnings, columnsLeftOut } = context.notes;
  return {
    name: source.name,
    contents,
    report: {
      ...recognitionOf(recognised, kind),
      file: source.name,
      summary: summaryOf(contents),
      readings,
      warnings,
      counts: (plants && calls?.counts) ?? null,
      missingCodes: (plants && calls?.missingCodes) ?? [],
      columnsLeftOut,
      controls: plants?.controls ?? [],
      repeats: plants?.repeats ?? [],
      excerpt: excerptOf(contents),
    },
  };
}
