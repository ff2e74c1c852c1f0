import { type RefObject, useLayoutEffect, useRef, useState } from 'react';

/** The inner size, in whole pixels, of the element that is given the ref. */
export function useSize(): [RefObject<HTMLDivElement | null>, { width: number; height: number }] {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (ref.current !== null) observer.observe(ref.current);
    return (): void => observer.disconnect();
  }, []);
  return [ref, size];
}
