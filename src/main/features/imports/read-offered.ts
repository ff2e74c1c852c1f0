import { hasChoices, type ReadingChoices } from '../../../core/formats/choices.ts';
import type { InputFile, Recognition } from '../../../core/formats/input-file.ts';
import { readInputFile, recogniseFile } from '../../../core/formats/read-file.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { OnProgress } from '../../../core/text/progress.ts';
import type { FilePreview, OfferedFile } from '../../../shared/api/imports.ts';
import { packFile } from '../../project/original-files.ts';
import { packContents, type PackedImport } from '../../project/store-import.ts';
import { type Known, namesIn } from '../../../core/formats/known-names.ts';

export interface ReadFile {
  preview: Omit<FilePreview, 'duplicateOf'>;
  /** What it tells the files beside it. */
  known: Known;
  /** Null if it could not be read, or leaves a question open. Its batch is settled later, beside the project. */
  packed: PackedImport | null;
  /** Under which its choices are remembered; null if it has none, or its layout could not be told without them. */
  signature: string | null;
}

async function orInputError<Result>(work: Promise<Result>): Promise<Result | InputError> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

async function recognise(file: OfferedFile): Promise<Recognition | null> {
  const recognition = await orInputError(recogniseFile(file, { kind: file.kind }));
  return recognition instanceof InputError ? null : recognition;
}

export interface ReadRequest {
  file: OfferedFile;
  choicesOfLab: Map<string, ReadingChoices>;
  known: Known;
}

export async function readOffered(
  { file, choicesOfLab, known }: ReadRequest,
  onProgress: OnProgress,
): Promise<ReadFile> {
  const { name, bytes, kind } = file;
  const needsSignature = choicesOfLab.size > 0 || hasChoices(file.choices);
  const signature = needsSignature ? ((await recognise(file))?.signature ?? null) : null;
  const earlier = file.choices === undefined && signature !== null ? choicesOfLab.get(signature) : undefined;
  const read = (choices: ReadingChoices): Promise<InputFile | InputError> =>
    orInputError(readInputFile({ name, bytes }, { kind, choices, ...known, onProgress }));

  let choices = file.choices ?? earlier ?? {};
  const [original, first] = await Promise.all([packFile(bytes), read(choices)]);
  let result = first;
  if (result instanceof InputError && earlier !== undefined) {
    // What suited the lab's last file, such as a sheet's name, need not suit this one.
    const afresh = await read({});
    if (!(afresh instanceof InputError)) [result, choices] = [afresh, {}];
  }
  const common = { name, choices, remembered: choices === earlier };
  if (result instanceof InputError) {
    const { kind: likelyKind = kind ?? null, headings } = (await recognise(file)) ?? {};
    return {
      preview: { ...common, kind: likelyKind, headings, report: null, error: result.message },
      known: namesIn([]),
      packed: null,
      signature,
    };
  }
  const { report } = result;
  const { format, summary, warnings } = report;
  const unsettled = { batch: null, retest: false };
  return {
    preview: { ...common, kind: report.kind, headings: report.headings, report, error: null },
    known: namesIn([result.contents]),
    packed: report.question
      ? null
      : { ...packContents(result), ...unsettled, kind: report.kind, original, format, summary, choices, warnings },
    signature,
  };
}
