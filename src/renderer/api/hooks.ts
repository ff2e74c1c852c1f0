import {
  hashKey,
  keepPreviousData,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useEffect, useEffectEvent, useId, useSyncExternalStore } from 'react';
import type { CallArguments, CallInput, CallName, CallOutput, CallPartial } from '../../shared/api/calls.ts';
import type { HostEvent } from '../../shared/api/messages.ts';
import { onHostEvent } from './client.ts';
import { queryClient, refresh } from './query-client.ts';
import { type Running, runUnder, useRunning } from './runs.ts';

export type CallState<Name extends CallName> = UseQueryResult<CallOutput<Name>> & Running<CallPartial<Name>>;
export type Action<Name extends CallName> = UseMutationResult<CallOutput<Name>, Error, CallInput<Name>> &
  Running<CallPartial<Name>>;

interface CallOptions {
  enabled?: boolean;
  /** Keeps the last answer on the screen while the one for a new input is on its way. */
  keepPrevious?: boolean;
}

/**
 * Reads. The answer is kept until the next change, and the call is cancelled when nothing shows it any more.
 * The input is the answer's key, so it must be small and plain. After `cancel` the state is an error.
 */
export function useCall<Name extends CallName>(
  name: Name,
  ...[input, options]: CallArguments<Name, CallOptions>
): CallState<Name> {
  const queryKey = [name, input];
  const key = hashKey(queryKey);
  const query = useQuery({
    queryKey,
    queryFn: ({ signal }) => runUnder(key, name, input, signal),
    enabled: options?.enabled,
    placeholderData: options?.keepPrevious ? keepPreviousData : undefined,
  });
  return { ...query, ...useRunning(key) } as CallState<Name>;
}

const CHANGE = ['change'];

interface ActionOptions<Output> {
  /** False for a call that changes nothing, such as an export. Otherwise every `useCall` is asked again after it. */
  changes?: boolean;
  onSuccess?: (output: Output) => void;
  onError?: (error: Error) => void;
}

/** Acts, on `mutate(input)` or `await mutateAsync(input)`. The call goes on if the user leaves the screen. */
export function useAction<Name extends CallName>(
  name: Name,
  { changes = true, onSuccess, onError }: ActionOptions<CallOutput<Name>> = {},
): Action<Name> {
  const key = useId();
  const mutation = useMutation({
    mutationKey: changes ? CHANGE : undefined,
    mutationFn: async (input: CallInput<Name>) => {
      try {
        return (await runUnder(key, name, input)) as CallOutput<Name>;
      } finally {
        if (changes) void refresh();
      }
    },
    onSuccess: (output) => onSuccess?.(output),
    onError: (error) => onError?.(error),
    // An input may be a whole file, which should not outlive its screen.
    gcTime: 0,
  });
  return { ...mutation, ...useRunning<CallPartial<Name>>(key) };
}

const watchActions = (listener: () => void): (() => void) => queryClient.getMutationCache().subscribe(listener);

/**
 * Whether a change is being saved. The answers on the screen are then out of date, though not yet asked for again.
 * `useIsMutating` tells it a moment late: too late for the very click that leaves a field and so saves it.
 */
export function useIsSaving(): boolean {
  return useSyncExternalStore(watchActions, () => queryClient.isMutating({ mutationKey: CHANGE }) > 0);
}

export function useHostEvent(listener: (event: HostEvent) => void): void {
  const latest = useEffectEvent(listener);
  useEffect(() => onHostEvent((event) => latest(event)), []);
}
