/** "21 Dec 2026, 14:05" in local time: a month's name cannot be misread as a day. */
export function formatMoment(moment: string | number): string {
  return new Date(moment).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}
