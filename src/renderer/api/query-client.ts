import { QueryClient } from '@tanstack/react-query';
import { announceChange, onHostEvent } from './client.ts';

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    // Without 'always', nothing would run while the laptop has no network.
    queries: { networkMode: 'always', retry: false, staleTime: Infinity },
    mutations: { networkMode: 'always' },
  },
});

/** The specs wait on these marks, since a page that shows an earlier answer looks like one that is up to date. */
function markWork(): void {
  document.documentElement.toggleAttribute('data-asking', queryClient.isFetching() > 0);
  document.documentElement.toggleAttribute('data-acting', queryClient.isMutating() > 0);
}
queryClient.getQueryCache().subscribe(markWork);
queryClient.getMutationCache().subscribe(markWork);

async function askAgain(): Promise<void> {
  // A screen must never open on a ranking from before the change, and an answer under way is just as old.
  queryClient.removeQueries({ predicate: (query) => query.getObserversCount() === 0 });
  await queryClient.cancelQueries();
  await queryClient.invalidateQueries();
}

/** After a change: forgets every answer, and resolves when those on the screen have been fetched anew. */
export function refresh(): Promise<void> {
  announceChange();
  return askAgain();
}

onHostEvent((event) => {
  if (event.type === 'changed' || event.type === 'project-opened') void askAgain();
});
