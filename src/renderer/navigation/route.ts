import { useMemo, useSyncExternalStore } from 'react';
import { isScreenId, type ScreenId } from '../../shared/steps.ts';

/** What one screen hands to another, such as a plant's id. Undefined values are left out. */
export type ScreenParameters = Readonly<Record<string, string | undefined>>;

export interface Route {
  /** Null until a screen has been chosen. */
  screen: ScreenId | null;
  parameters: URLSearchParams;
}

export function addressOf(screen: ScreenId, parameters: ScreenParameters = {}): string {
  const given = Object.entries(parameters).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return given.length === 0 ? `#/${screen}` : `#/${screen}?${new URLSearchParams(given)}`;
}

export function routeOf(address: string): Route {
  const [, id = '', query = ''] = /^#\/([^?]*)\??(.*)$/.exec(address) ?? [];
  return { screen: isScreenId(id) ? id : null, parameters: new URLSearchParams(query) };
}

export function navigate(screen: ScreenId, parameters?: ScreenParameters): void {
  location.hash = addressOf(screen, parameters);
}

function onAddressChange(notify: () => void): () => void {
  addEventListener('hashchange', notify);
  return (): void => removeEventListener('hashchange', notify);
}

export function useRoute(): Route {
  const address = useSyncExternalStore(onAddressChange, () => location.hash);
  return useMemo(() => routeOf(address), [address]);
}

/** One parameter of the present screen, as state that links can set. Setting it adds no step to Back. */
export function useScreenParameter(name: string): [string | null, (value: string | null) => void] {
  const set = (value: string | null): void => {
    const { screen, parameters } = routeOf(location.hash);
    if (screen === null) return;
    history.replaceState(
      null,
      '',
      addressOf(screen, { ...Object.fromEntries(parameters), [name]: value ?? undefined }),
    );
    dispatchEvent(new HashChangeEvent('hashchange'));
  };
  return [useRoute().parameters.get(name), set];
}
