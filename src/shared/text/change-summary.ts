/** One line of History from the clauses that apply. */
export function changeSummary(clauses: (string | false)[], otherwise: string): string {
  const text = clauses.filter(Boolean).join('; ') || otherwise;
  return `${text[0].toUpperCase()}${text.slice(1)}`;
}
