/** The forecast in words, once for Overview, Look ahead and the report. Every share is of all runs, failed ones too. */
import { describeDateAfter, formatMonth } from '../../core/crop/calendar.ts';
import { costOf } from '../../core/simulation/costs.ts';
import { chanceBy, describeFailures, type Forecast, generationWithChance } from '../../core/simulation/forecast.ts';
import { countOf, formatPercent, formatRoughly } from '../../core/text/numbers.ts';
import type { Outlook } from '../api/plan.ts';

export type Severity = 'success' | 'warning' | 'error';

export interface OutlookWords {
  /** To be set large: "4 more generations", "Mar 2028", "Not in sight" or "Reached". */
  when: string;
  /** Of reaching the goal by then, or at all where it is not in sight: "about 86%". */
  chance: string;
  /** The chance and time at which it is nine in ten, where that is later: "about 94% within 5 more generations". */
  surely: string | null;
  /** `when` and `chance` as a sentence. */
  headline: string;
  /** A sentence or two more: when it is nine in ten, why runs failed, and whether the markers can be trusted. */
  detail: string;
  /** Still to be grown and spent, on average. A failed run counts until it failed. */
  plants: string;
  cost: string;
  /** Null without one. */
  deadline: { verdict: 'On time' | 'At risk' | 'Late'; severity: Severity; text: string } | null;
}

const [LIKELY, SURE] = [0.5, 0.9];

/** So few runs never show that something is certain, or impossible. */
function describeChance(share: number): string {
  return share > 0.95 ? 'over 95%' : share < 0.05 ? 'under 5%' : `about ${formatPercent(share, 0)}`;
}

/** The share of finished runs whose plant truly meets the goal, where that is low enough to change the answer; else 1. */
function shareMet({ trulyMet }: Forecast): number {
  return typeof trulyMet === 'number' && trulyMet < SURE ? trulyMet : 1;
}

/** A run finishes on the word of its markers. Where they often mislead, that is not yet the goal. */
export function chanceOfGoal(forecast: Forecast, generation: number): number {
  return chanceBy(forecast, generation).value * shareMet(forecast);
}

function judgeDeadline({ deadline, forecast }: Outlook): OutlookWords['deadline'] {
  if (deadline === null) return null;
  const chance = chanceOfGoal(forecast, deadline.generationsLeft);
  const text = `The deadline of ${formatMonth(deadline.date)} leaves ${countOf(deadline.generationsLeft, 'generation')}, and the chance of meeting it is ${describeChance(chance)}.`;
  if (chance >= SURE) return { verdict: 'On time', severity: 'success', text };
  return chanceBy(forecast, deadline.generationsLeft).value >= LIKELY
    ? { verdict: 'At risk', severity: 'warning', text }
    : { verdict: 'Late', severity: 'error', text };
}

export function describeOutlook(outlook: Outlook): OutlookWords {
  const { forecast, timetable, costs, from } = outlook;
  const { runs, successes, effort } = forecast;
  const met = shareMet(forecast);
  const [likely, sure] = [LIKELY, SURE].map((chance) => generationWithChance(forecast, chance));
  const count = (generations: number): string =>
    countOf(generations, from === 'founders' ? 'generation' : 'more generation');
  const by = (generations: number): string =>
    timetable
      ? `by ${describeDateAfter(timetable, generations)} (${count(generations)})`
      : `within ${count(generations)}`;
  const chance = describeChance(chanceOfGoal(forecast, likely ?? Infinity));
  const surely =
    sure === null || sure === likely || met < 1
      ? null
      : `${describeChance(chanceBy(forecast, sure).value)} ${by(sure)}`;
  const common = { chance, surely, plants: formatRoughly(effort.plants), cost: formatRoughly(costOf(effort, costs)) };
  if (likely === 0) {
    const headline = 'Today’s plants show all that the markers can, so no further cross is needed.';
    return { ...common, when: 'Reached', headline, detail: '', deadline: null };
  }
  const detail = [
    surely !== null && `The chance is ${surely}.`,
    successes < runs && `Of ${countOf(runs, 'simulated run')}, ${describeFailures(forecast)}.`,
    likely !== null &&
      met < 1 &&
      `That allows for what lies between the markers, where the chosen plant fell short of the goal in ${formatPercent(1 - met, 0)} of the runs that finished. More markers would help.`,
  ];
  return {
    ...common,
    when: likely === null ? 'Not in sight' : timetable ? describeDateAfter(timetable, likely) : count(likely),
    headline:
      likely === null
        ? `As the programme is run, it is unlikely to reach the goal: the chance is ${chance}.`
        : `The goal is reached ${by(likely)}, with a chance of ${chance}.`,
    detail: detail.filter(Boolean).join(' '),
    deadline: judgeDeadline(outlook),
  };
}
