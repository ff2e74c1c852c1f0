/** The one place that chooses among a file's readings, or leaves the choice to the user. */
import { dequal } from 'dequal';
import { InputError } from '../text/input-error.ts';
import { type FileKind, type ReadingChoices, withAnswer } from './choices.ts';
import { guessRoles } from './column-roles.ts';
import type { InputFile, Reading } from './input-file.ts';
import { fullSupport } from './oddities.ts';
import { type Attempt, attempt, type Recognised, recogniseGrid, type Setting } from './read-grid.ts';
import { PLAIN_FORMATS, rivalFormats } from './recognise.ts';
import { CLOSE } from './weigh.ts';

/** A larger file is read a second time only if the first reading is odd, and not just to show the user both. */
const MOST_BYTES_COMPARED = 2_000_000;
const LIST_KINDS = ['map', 'targets', 'pedigree'] as const;
/** These decide which names a table has, so the other files can tell which reading fits. They cannot tell what a call means. */
const TOLD_BY_NAMES: (keyof ReadingChoices)[] = ['readAs', 'layout', 'idColumn', 'columns', 'pairs'];

interface Rival {
  choice: keyof ReadingChoices;
  choices: ReadingChoices;
  kind: FileKind | undefined;
  /** The decision that it takes the other way. */
  contested?: Reading;
}

/** The runner-up of each decision, the other formats that fit, and the lists that the cells could be. */
function rivalsOf({ context, format, result, merit }: Attempt, kind: FileKind | undefined, isOdd: boolean): Rival[] {
  const { choices, notes } = context;
  const rivals = notes.readings.flatMap((contested): Rival[] => {
    const { choice, rival, doubtful } = contested;
    // A refusal for one bad cell is not to be got round by reading the cells in another way.
    const isOpen =
      result instanceof InputError
        ? choice === 'layout' && doubtful && /the other layout/.test(result.message)
        : doubtful || isOdd;
    return choice && rival !== undefined && isOpen
      ? [{ choice, choices: withAnswer(choices, contested, rival), kind, contested }]
      : [];
  });
  // Another format can win only where this one is odd, or leaves the other files' names unmatched.
  for (const { id } of result instanceof InputError || merit >= fullSupport(context)
    ? []
    : rivalFormats(context, format))
    rivals.push({ choice: 'readAs', choices: { ...choices, readAs: id }, kind });
  const lacksHeadings = format === PLAIN_FORMATS[kind ?? 'genotypes'] || (kind !== undefined && kind !== format.kind);
  for (const each of isOdd && lacksHeadings && choices.columns === undefined ? LIST_KINDS : []) {
    const columns = each === (kind ?? each) ? guessRoles(context, each, kind !== undefined) : null;
    if (columns !== null) rivals.push({ choice: 'columns', choices: { ...choices, columns }, kind: each });
  }
  return rivals;
}

/**
 * Reads a grid in the way that the evidence of its first rows favours, and then judges the whole result. If that is odd,
 * or a decision was close, the rival readings are carried through too. One that is clearly better is taken. One that
 * fails, is clearly worse or gives the same is dropped. Any other stays beside its decision, which makes that a question.
 */
export function bestReading(setting: Setting, recognised: Recognised, kind: FileKind | undefined): InputFile {
  const first = attempt({ ...recognised, format: recognised.format ?? PLAIN_FORMATS[kind ?? 'genotypes'] }, kind);
  const { result, oddities } = first;
  const isOdd = result instanceof InputError || oddities.length > 0;
  const quiet = { ...setting, onProgress: (): void => {} };
  for (const rival of isOdd || setting.grid.bytes.length <= MOST_BYTES_COMPARED ? rivalsOf(first, kind, isOdd) : []) {
    const { choice, contested } = rival;
    const other = attempt(recogniseGrid(quiet, rival.choices, rival.kind), rival.kind);
    const lead = TOLD_BY_NAMES.includes(choice) || choice === 'mapUnit' ? other.merit - first.merit : 0;
    if (
      other.result instanceof InputError ||
      lead <= -CLOSE ||
      dequal(other.result.contents, (result as InputFile).contents)
    ) {
      delete contested?.rival;
    } else if (lead >= CLOSE && other.oddities.length === 0) {
      // It was read as if the user had chosen it, so its reason is put right.
      const reason =
        choice === 'columns'
          ? 'The headings are unknown, so the columns were told by their cells.'
          : oddities.length > 0
            ? `Read the other way, it makes no sense. ${oddities[0].cause}`
            : 'It fits the other files or the limits, and the other way does not.';
      for (const reading of other.result.report.readings)
        if (reading.choice === choice) Object.assign(reading, { reason, doubtful: true });
      return other.result;
    } else if (contested?.doubtful) {
      const { summary, excerpt } = other.result.report;
      contested.rivalResult = { summary, excerpt };
    }
  }
  if (result instanceof InputError) throw result;
  // Merging samples that only share a family's name would lose their calls, so any other column of names is offered.
  const id = result.report.readings.find(({ choice }) => choice === 'idColumn');
  const merging = oddities.find(({ choice }) => choice === 'idColumn');
  if (id && merging && first.context.choices.idColumn === undefined)
    Object.assign(id, {
      doubtful: true,
      reason: merging.cause,
      rival: id.options?.find(({ value }) => value !== id.taken)?.value,
    });
  result.report.warnings.unshift(...oddities.map(({ cause, wayOut }) => `${cause} ${wayOut}`));
  return result;
}
