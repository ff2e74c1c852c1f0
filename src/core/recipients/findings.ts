/** What the checks can tell only by looking across recipients. */
import { type CheckReport, type Finding, findingOf, FINDING_KINDS } from '../checks/finding.ts';
import { excludePlants, setParents } from '../checks/report/actions.ts';
import { reachableFrom } from '../pedigree/ancestry.ts';
import { describeParents } from '../pedigree/descent.ts';
import { parentsOf } from '../pedigree/pedigree.ts';
import type { Batch } from '../population/programme.ts';
import { countOf } from '../text/numbers.ts';
import type { Fit } from './fit.ts';
import { DECISIVE_LOG_ODDS, type Membership, plantsOfRecipient } from './membership.ts';

/** The parents of a recipient's plants in a batch, if all have the same. */
function onlyParents(membership: Membership, recipient: string, batch: Batch | undefined): [string, string] | null {
  const listed = new Set(batch?.table.samples);
  const pairs = plantsOfRecipient(membership, recipient).flatMap((id): [string, string][] => {
    const { parent1 = null, parent2 = null } = membership.entries.get(id) ?? {};
    return listed.has(id) && parent1 !== null && parent2 !== null ? [[parent1, parent2]] : [];
  });
  return new Set(pairs.map((pair) => JSON.stringify(pair.toSorted()))).size === 1 ? pairs[0] : null;
}

function otherFamilyFinding(membership: Membership, id: string, own: Fit, better: Fit, batches: Batch[]): Finding {
  const batch = batches.find(({ table }) => table.samples.includes(id));
  const parents = onlyParents(membership, better.line, batch);
  const isByUser = membership.placements.get(id)?.by === 'user';
  const move = { ...setParents([id], parents ?? [null, null], membership.entries), label: `Move to ${better.line}` };
  const wayOut = isByUser
    ? `You gave it to ${own.line}, which Recipients can take back.`
    : `Moving it records ${parents === null ? 'its parents as unknown' : `it as ${describeParents(parents)}`}. If only the tube was swapped, the plant under this label is not the one that was genotyped: sample it again.`;
  return findingOf('swap', ['recipient', id], {
    title: `${id} fits the family of ${better.line}, not that of ${own.line}`,
    explanation: `${countOf(own.contradictions, 'call')} of ${own.compared} cannot come from ${own.line} and the donors, against ${better.contradictions} for ${better.line}. ${wayOut}`,
    plants: [id],
    likelierParents: parents,
    evidence: {
      caption: 'Calls that contradict descent from each recipient',
      columns: ['Recipient', 'Calls compared', 'Contradicting'],
      rows: [own, better].map(({ line, compared, contradictions }) => [line, `${compared}`, `${contradictions}`]),
    },
    actions: isByUser ? [excludePlants([id])] : [excludePlants([id]), move],
  });
}

function otherFamilyFindings(membership: Membership, recipient: string, batches: Batch[]): Finding[] {
  const { fits, entries, recipients } = membership;
  if (!fits.rowOf.has(recipient)) return [];
  return plantsOfRecipient(membership, recipient).flatMap((id) => {
    const own = fits.of(id, recipient);
    if (!fits.isContradicted(own)) return [];
    const [better] = fits.ranked(id, recipients);
    if (fits.isContradicted(better) || better.logLikelihood - own.logLikelihood < DECISIVE_LOG_ODDS) return [];
    // A plant that was knowingly taken over from another recipient has that one's alleles by right.
    const isTakenOver = reachableFrom([id], (each) => parentsOf(entries.get(each))).has(better.line);
    return isTakenOver ? [] : otherFamilyFinding(membership, id, own, better, batches);
  });
}

/** An exclusion holds for all recipients, so none is offered. */
const FOR_OTHERS =
  'This recipient and the donors have the same allele there. They do no harm, and other recipients may need them.';

const OF_MISFITS = new Set<Finding['kind']>(['false-f1', 'self', 'swap', 'outcross', 'impossible-calls']);

/**
 * One recipient's report, with the plants that fit another's family. To its own checks such a plant is an outcross,
 * so that finding gives way.
 */
export function withOtherFamilies(
  report: CheckReport,
  membership: Membership,
  recipient: string,
  batches: Batch[],
): CheckReport {
  const found = otherFamilyFindings(membership, recipient, batches);
  const explained = new Set(found.flatMap(({ plants }) => plants));
  const rest = report.findings
    .filter(({ kind, plants }) => !(OF_MISFITS.has(kind) && plants.length === 1 && explained.has(plants[0])))
    .map((each) => (each.kind === 'uninformative-markers' ? { ...each, explanation: FOR_OTHERS, actions: [] } : each))
    // Every recipient has notes of the same ids, and each is accepted by itself.
    .map((each) => (each.severity === 'note' ? { ...each, id: `${each.id}@${recipient}` } : each));
  const order = ({ kind }: Finding): number => FINDING_KINDS.indexOf(kind);
  return { ...report, findings: [...found, ...rest].sort((a, b) => order(a) - order(b)) };
}
