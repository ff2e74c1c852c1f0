import { InputError } from '../text/input-error.ts';
import type { FileKind, ReadingChoices } from './choices.ts';
import { guessRoles } from './column-roles.ts';
import type { InputFile, Reading, RivalReading } from './input-file.ts';
import { fullSupport } from './oddities.ts';
import { type Attempt, attempt, type Recognised, recogniseGrid, type Setting } from './read-grid.ts';
import { PLAIN_FORMATS, rivalFormats } from './recognise.ts';
import { CLOSE } from './weigh.ts';

/** A larger file is read a second time only if the first reading is odd, and not just to show the user both. */
const MOST_BYTES_COMPARED = 2_000_000;
const LIST_KINDS = ['map', 'targets', 'pedigree'] as const;

interface Rival {
  choices: ReadingChoices;
  kind: FileKind | undefined;
  /** The decision that it takes the other way. */
  contested?: Reading;
}

type Success = Attempt & { result: InputFile };

const succeeded = (each: Attempt): each is Success => !(each.result instanceof InputError);

/** The runner-up of each decision, the other formats that fit, and the lists that the cells could be. */
function rivalsOf(first: Attempt, kind: FileKind | undefined, isOdd: boolean): Rival[] {
  const { context, format } = first;
  const decisions = context.notes.readings.filter(
    ({ choice, rival, doubtful }) => choice && rival !== undefined && (doubtful || isOdd),
  );
  const rivals = decisions
    // A refusal for one bad cell is not to be got round by reading the cells in another way.
    .filter(
      ({ choice, doubtful }) =>
        succeeded(first) || (choice === 'layout' && doubtful && /the other layout/.test(String(first.result))),
    )
    .map((contested): Rival => ({ choices: { [contested.choice ?? '']: contested.rival }, kind, contested }));
  // Another format can win only where this one is odd, or leaves the other files' names unmatched.
  if (succeeded(first) && first.merit < fullSupport(context))
    rivals.push(...rivalFormats(context, format).map(({ id }) => ({ choices: { readAs: id }, kind })));
  const lacksHeadings = format === PLAIN_FORMATS[kind ?? 'genotypes'] || (kind !== undefined && kind !== format.kind);
  if (!isOdd || !lacksHeadings || context.choices.columns !== undefined) return rivals;
  const lists = LIST_KINDS.filter((each) => each === (kind ?? each)).flatMap((each) => {
    const columns = guessRoles(context, each, kind !== undefined);
    return columns === null ? [] : { choices: { columns }, kind: each };
  });
  return [...rivals, ...lists];
}

function shown(contested: Reading, { choices }: Rival, { report }: InputFile): RivalReading {
  const { label, value, choice = '', taken, rival, options } = contested;
  return {
    label: `${label}: ${options?.find((option) => option.value === rival)?.label ?? rival}`,
    choices,
    presentLabel: `${label}: ${value}`,
    presentChoices: { [choice]: taken },
    summary: report.summary,
    excerpt: report.excerpt,
  };
}

/** The rival was read as if the user had chosen it, so its reasons and idle choices are put right. */
function adopted(first: Attempt, rival: Rival, { result, oddities }: Success): InputFile {
  const [choice] = Object.keys(rival.choices);
  const reason =
    choice === 'columns'
      ? 'The headings are unknown, so the columns were told by their cells.'
      : first.oddities.length > 0
        ? `Read the other way, it makes no sense. ${first.oddities[0].cause}`
        : 'It fits the other files or the limits, and the other way does not.';
  for (const reading of result.report.readings)
    if (reading.choice === choice) Object.assign(reading, { reason, doubtful: true });
  result.report.warnings.unshift(...oddities.map(({ cause, wayOut }) => `${cause} ${wayOut}`));
  return result;
}

/**
 * Reads a grid in the way that its first rows suggest, and then judges the whole result. If that is odd, or a decision
 * was close, the rival readings are carried through too: a clearly better one is taken, and close ones are reported.
 */
export function bestReading(setting: Setting, recognised: Recognised, kind: FileKind | undefined): InputFile {
  const { choices } = recognised.context;
  const first = attempt({ ...recognised, format: recognised.format ?? PLAIN_FORMATS[kind ?? 'genotypes'] }, kind);
  const isOdd = !succeeded(first) || first.oddities.length > 0;
  const rivals = isOdd || setting.grid.bytes.length <= MOST_BYTES_COMPARED ? rivalsOf(first, kind, isOdd) : [];
  const close: RivalReading[] = [];
  for (const rival of rivals) {
    const other = attempt(
      recogniseGrid({ ...setting, onProgress: () => {} }, { ...choices, ...rival.choices }, rival.kind),
      rival.kind,
    );
    if (!succeeded(other)) continue;
    // No other file speaks of a coding, and a result that looks more usual is no reason to change what calls mean.
    const isOfCalls = 'coding' in rival.choices || 'dash' in rival.choices;
    if (!isOfCalls && other.merit - first.merit >= CLOSE && other.oddities.length === 0)
      return adopted(first, rival, other);
    if (rival.contested?.doubtful && first.merit - other.merit < CLOSE)
      close.push(shown(rival.contested, rival, other.result));
  }
  if (!succeeded(first)) throw first.result;
  first.result.report.warnings.unshift(...first.oddities.map(({ cause, wayOut }) => `${cause} ${wayOut}`));
  if (close.length > 0) first.result.report.rivals = close;
  return first.result;
}
