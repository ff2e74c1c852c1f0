import { useEffect, useState } from 'react';

const kept = new Map<string, unknown>();

/** State that is still there after a visit to another screen, for as long as the window is open. */
export function useKept<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(kept.has(key) ? (kept.get(key) as Value) : initial);
  useEffect(() => void kept.set(key, value), [key, value]);
  return [value, setValue];
}
