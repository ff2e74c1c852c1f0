import { describeRates, type ErrorRates, isUnusual } from '../../population/error-rates.ts';
import type { Population } from '../../population/population.ts';
import { listNames } from '../../text/names.ts';
import { type CheckReport, type Finding, findingOf } from '../finding.ts';
import { percent } from '../report/phrases.ts';

/** A stated rate is used as it is, so it is a fault where the calls are clearly worse. */
export function errorRateFindings({ errorRate, batchNames }: Population, estimates: ErrorRates[]): Finding[] {
  return estimates.flatMap((rates, batch) => {
    if (
      errorRate === null ||
      !isUnusual(rates) ||
      (rates.wrong < 2 * errorRate && rates.heterozygoteAsHomozygote <= errorRate)
    )
      return [];
    return findingOf('error-rate', [batchNames[batch]], {
      title: `${batchNames[batch]} has more wrong calls than the error rate allows for`,
      explanation:
        `Its calls show that ${describeRates(rates)}, and the error rate is set to ${percent(errorRate)}. ` +
        'Clear that setting, so that the ranking uses the estimate.',
    });
  });
}

const MOST_NAMED = 3;

/** One sentence on all imports: the poor ones by name, and the range of the others. */
export function describeErrorRates({
  errorRates,
  statedErrorRate,
}: Pick<CheckReport, 'errorRates' | 'statedErrorRate'>): string {
  const poor = errorRates.filter(isUnusual);
  const usual = errorRates.filter((rates) => !isUnusual(rates)).map(({ wrong }) => wrong);
  const clauses = [...Map.groupBy(poor.slice(-MOST_NAMED), describeRates)].map(
    ([rates, files]) => `in ${listNames(files.map(({ file }) => file))} ${rates}`,
  );
  if (poor.length > MOST_NAMED) clauses.push(`${poor.length - MOST_NAMED} earlier imports are poor too`);
  if (usual.length > 0) {
    const range = [...new Set([Math.min(...usual), Math.max(...usual)].map(percent))].join(' to ');
    clauses.push(`${poor.length > 0 ? 'elsewhere ' : ''}about ${range} of calls are wrong, as is usual`);
  }
  if (clauses.length === 0) return '';
  const use =
    statedErrorRate === null
      ? 'Every probability allows for that.'
      : `Probabilities use the ${percent(statedErrorRate)} that you set.`;
  return `Judging by the calls, ${clauses.join('; ')}. ${use}`;
}
