/** The decisions as History shows them, oldest first. */
export async function decisionsInHistory(call) {
  const changes = (await call('history.list')).toReversed();
  const details = await Promise.all(changes.map(({ id }) => call('history.details', { id })));
  return details.flatMap(({ decisions }) => decisions);
}
