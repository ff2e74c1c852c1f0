import { correctedEntries } from '../../core/checks/own-corrections.ts';
import { unlistedRecipients } from '../../core/recipients/unlisted.ts';
import type { Strays } from '../../shared/api/recipients.ts';
import type { Analysis } from './analysis.ts';
import { correctedCalls } from './corrected-calls.ts';

function findStrays(analysis: Analysis): Strays {
  const [programme, { goal }] = [analysis.wholeProgramme(), analysis.inputs];
  if (goal.recipient === null || programme.batches.length === 0) return { unlisted: [], unplaced: [] };
  const membership = analysis.isOneOfSeveral ? analysis.membership() : null;
  const hasMap = programme.map.entries.length > 0;
  const table = membership?.fits.table ?? (hasMap ? analysis.population().table : correctedCalls(programme));
  const unlisted = unlistedRecipients(table, [...correctedEntries(programme).values()], goal, programme.errorRate);
  return { unlisted, unplaced: membership?.unplaced ?? [] };
}

/** The plants that belong to none of the goal's recipients, and the lines whose families they seem to be. */
export function straysOf(analysis: Analysis): Strays {
  return analysis.unmarked().summary('strays', findStrays);
}
