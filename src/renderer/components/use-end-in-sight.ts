import { type RefObject, useEffect, useRef } from 'react';

/** Spread on an Autocomplete, it shows the end of a name that is too long for the field, except while one is typed. */
export function useEndInSight(isTyped: boolean): { ref: RefObject<HTMLElement | null>; onBlur: () => void } {
  const ref = useRef<HTMLElement>(null);
  const showEnd = (): void => {
    const input = ref.current?.querySelector('input');
    if (!input || isTyped || input.value === '') return;
    // A field that is scrolled draws no text under an ellipsis.
    input.style.textOverflow = 'clip';
    input.scrollLeft = input.scrollWidth;
  };
  useEffect(showEnd);
  // The browser scrolls a field back to its start on leaving it.
  return { ref, onBlur: () => void requestAnimationFrame(showEnd) };
}
