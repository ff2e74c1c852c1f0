/** One line of History from the clauses that apply. */
export function changeSummary(clauses: (string | false)[], otherwise: string): string {
  const text = clauses.filter(Boolean).join('; ') || otherwise;
  return `${text[0].toUpperCase()}${text.slice(1)}`;
}

const MOST_NAMED = 4;

/** No sentence, or one that names the corrections that a change has withdrawn. History's details list them all. */
export function describeWithdrawn(withdrawn: string[]): string[] {
  const more = withdrawn.length > MOST_NAMED ? [`and ${withdrawn.length - MOST_NAMED} more`] : [];
  const named = [...withdrawn.slice(0, MOST_NAMED), ...more].join('; ');
  return withdrawn.length === 0 ? [] : [`Withdrawn, since the calls have changed: ${named}`];
}
