/** What the report opens with: on course or not, when, and how sure. */
import { describeQuota } from '../../../core/objective/quota.ts';
import { formatSureness, SURE_TO_STOP } from '../../../core/objective/stop.ts';
import { generationWithChance } from '../../../core/simulation/forecast.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';
import type { LineFacts } from './facts.ts';
import { list, short } from './style.ts';

/** The worst first. */
const VERDICTS = [
  'Off course',
  'Late',
  'No forecast yet',
  'At risk',
  'On course',
  'On time',
  'Finished as far as the tests show',
  'Goal reached',
  'Finished',
  'Dropped',
] as const;

export interface Answer {
  verdict: (typeof VERDICTS)[number];
  when: string;
  chance: string;
  text: string;
  /** The likely generations to go, to find the slowest line by. */
  toGo: number;
}

const NONE = '–';
const MOSTLY = 0.9;

export function answerOfLine({ status, generations, outlook, problem }: LineFacts): Answer {
  const none = { when: NONE, chance: NONE, toGo: 0 };
  const latest = generations.at(-1);
  if (status === 'dropped') return { ...none, verdict: 'Dropped', text: '' };
  if (latest?.stop) {
    const { plant, finished, lines } = latest.stop;
    const chance = formatSureness(finished);
    const who = lines
      ? `There are ${describeQuota({ ...lines, lines: lines.plants.length })}. The least sure, ${short(plant)},`
      : `The plant ${short(plant)}`;
    const isSure = finished >= SURE_TO_STOP;
    const next = isSure
      ? 'What remains is to confirm that with a second test, and to multiply the seed.'
      : 'More crossing would not raise that figure; only tests at more DNA markers can settle it.';
    const text = `${who} is ${chance} sure to meet the goal. ${next}`;
    return {
      ...none,
      verdict: isSure ? 'Goal reached' : 'Finished as far as the tests show',
      when: 'Reached',
      chance,
      text,
    };
  }
  if (status === 'finished')
    return { ...none, verdict: 'Finished', when: 'Reached', text: 'The breeder has closed this line as finished.' };
  const lost =
    latest?.targets.filter(({ status, optional }) => status === 'lost' && !optional).map(({ name }) => name) ?? [];
  const loss = lost.length > 0 && `No plant of the latest generation has ${list(lost)}.`;
  const joined = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(' ');
  if (outlook === null)
    return { ...none, verdict: loss ? 'Off course' : 'No forecast yet', text: joined(loss, problem), toGo: Infinity };
  const { when, chance, headline, detail, deadline } = describeOutlook(outlook);
  const { successes, runs } = outlook.forecast;
  const toGo = generationWithChance(outlook.forecast, 0.5) ?? Infinity;
  const verdict =
    toGo === Infinity ? 'Off course' : (deadline?.verdict ?? (successes >= MOSTLY * runs ? 'On course' : 'At risk'));
  const undated =
    outlook.timetable === null &&
    toGo < Infinity &&
    'No date is given, since the length of a generation has not been entered.';
  return { verdict, when, chance, toGo, text: joined(loss, headline, deadline?.text, detail, undated) };
}

/** Of several lines, the worst verdict, and the date of the slowest. */
export function answerOf(lines: LineFacts[]): Answer & { slowest: string | null } {
  const answers = lines.map((line) => ({ ...answerOfLine(line), slowest: lines.length > 1 ? line.recipient : null }));
  if (answers.length === 1) return answers[0];
  const rank = ({ verdict }: Answer): number => VERDICTS.indexOf(verdict);
  const ranked = answers.toSorted((a, b) => rank(a) - rank(b));
  const [slowest] = ranked.toSorted((a, b) => b.toGo - a.toGo || 0);
  const tally = [...Map.groupBy(ranked, ({ verdict }) => verdict)].map(
    ([verdict, own]) => `${verdict.toLowerCase()}, ${own.length}`,
  );
  const text = `Of ${countOf(lines.length, 'variety', 'varieties')}: ${tally.join('; ')}.${slowest.text && ` For ${short(slowest.slowest ?? '')}${slowest.toGo > 0 ? ', the slowest' : ''}: ${slowest.text}`}`;
  return { ...slowest, verdict: ranked[0].verdict, text };
}
