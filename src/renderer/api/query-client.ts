import { QueryClient } from '@tanstack/react-query';
import { announceChange, onHostEvent } from './client.ts';

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    // Without 'always', nothing would run while the laptop has no network.
    queries: { networkMode: 'always', retry: false, staleTime: Infinity },
    mutations: { networkMode: 'always' },
  },
});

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
