import { useEffect, useState } from 'react';

const REST_MS = 120;

/** A value that the wheel or a drag changes in every frame. Its owner, which costs more to draw, hears of it at rest. */
export function useGesture<Value>(settled: Value, onSettle: (value: Value) => void): [Value, (value: Value) => void] {
  const [moving, setMoving] = useState<Value | null>(null);
  useEffect(() => {
    if (moving === null) return;
    const timer = setTimeout(() => {
      onSettle(moving);
      setMoving(null);
    }, REST_MS);
    return (): void => clearTimeout(timer);
  }, [moving, onSettle]);
  return [moving ?? settled, setMoving];
}
