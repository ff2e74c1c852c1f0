import { type RefCallback, useCallback, useState } from 'react';

/** The width in pixels of the element that takes the ref, for drawings that must not be stretched. 0 until measured. */
export function useWidth(): [RefCallback<Element>, number] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: Element) => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry.contentRect.width));
    observer.observe(element);
    return (): void => observer.disconnect();
  }, []);
  return [ref, width];
}
