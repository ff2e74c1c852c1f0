import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** HiGHS is megabytes of WebAssembly, so a thread loads it once, and only when it has something to solve. */
export function loadSolver(): Promise<Highs> {
  return (loading ??= import('highs').then(({ default: load }) => load()));
}
