/** What the report opens with: on course or not, when, and how sure. */
import { describeQuota } from '../../../core/objective/quota.ts';
import { formatSureness, SURE_TO_STOP } from '../../../core/objective/stop.ts';
import { chanceBy, generationWithChance } from '../../../core/simulation/forecast.ts';
import type { Outlook } from '../../../shared/api/plan.ts';
import { chanceOfGoal, describeOutlook } from '../../../shared/text/outlook.ts';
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
  /** The generations that are likely to be needed. */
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
      when: 'Now',
      chance,
      text,
    };
  }
  if (status === 'finished')
    return { ...none, verdict: 'Finished', when: 'Now', text: 'The breeder has closed this line as finished.' };
  const lost =
    latest?.targets.filter(({ status, optional }) => status === 'lost' && !optional).map(({ name }) => name) ?? [];
  const loss = lost.length > 0 && `No plant of the latest generation has ${list(lost)}.`;
  const joined = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(' ');
  if (outlook === null)
    return { ...none, verdict: loss ? 'Off course' : 'No forecast yet', text: joined(loss, problem), toGo: Infinity };
  const { when, chance, headline, detail, deadline } = describeOutlook(outlook);
  const toGo = generationWithChance(outlook.forecast, 0.5) ?? Infinity;
  const verdict =
    toGo === Infinity
      ? 'Off course'
      : (deadline?.verdict ?? (chanceOfGoal(outlook.forecast, Infinity) >= MOSTLY ? 'On course' : 'At risk'));
  const undated =
    outlook.timetable === null &&
    toGo < Infinity &&
    'No date is given, since the length of a generation has not been entered.';
  return { verdict, when, chance, toGo, text: joined(loss, headline, deadline?.text, detail, undated) };
}

/** The lines are bred apart, so the chance that all are finished by some generation is the product of their chances. */
function outlookOfAll(outlooks: Outlook[]): Outlook {
  const [longest] = outlooks.toSorted((a, b) => b.forecast.byGeneration.length - a.forecast.byGeneration.length);
  const byGeneration = longest.forecast.byGeneration.map((each) => {
    const value = outlooks.reduce((chance, { forecast }) => chance * chanceBy(forecast, each.generation).value, 1);
    return { ...each, finishedBy: { value, low: value, high: value } };
  });
  const trulyMet = outlooks.reduce((share, { forecast }) => share * (forecast.trulyMet ?? 1), 1);
  // Why runs failed is each line's own story.
  return {
    ...longest,
    forecast: { ...longest.forecast, byGeneration, successes: longest.forecast.runs, trulyMet },
  };
}

/** Several lines reach the goal when the last of them does. */
export function answerOf(lines: LineFacts[]): Answer {
  if (lines.length === 1) return answerOfLine(lines[0]);
  const rank = ({ verdict }: Answer): number => VERDICTS.indexOf(verdict);
  const answers = lines.map((line) => ({ ...answerOfLine(line), line })).sort((a, b) => rank(a) - rank(b));
  const tally = [...Map.groupBy(answers, ({ verdict }) => verdict)].map(
    ([verdict, own]) => `${verdict}: ${list(own.map(({ line }) => line.recipient ?? ''))}.`,
  );
  const open = answers.filter(({ toGo }) => toGo > 0);
  const outlooks = open.flatMap(({ line }) => line.outlook ?? []);
  if (open.length === 0) return { ...answers[0], chance: NONE, text: tally.join(' ') };
  const unknown = open.find(({ line }) => line.outlook === null);
  if (unknown)
    return {
      ...unknown,
      verdict: answers[0].verdict,
      text: [...tally, `${short(unknown.line.recipient ?? '')}: ${unknown.text}`].join(' '),
    };
  const all = answerOfLine({ ...open[0].line, generations: [], outlook: outlookOfAll(outlooks) });
  return { ...all, text: [...tally, 'For all the varieties together:', all.text].join(' ') };
}
