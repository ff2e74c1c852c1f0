import type { CSSProperties, ReactNode } from 'react';

const USUAL_LETTERS = 24;
/** A name no longer than this is never cut, and needs no tooltip. */
const SHORT = 10;

/** Right to left puts the ellipsis at the start, and the `bdi` within keeps the letters in their order. */
const CUT_AT_START: CSSProperties = {
  display: 'inline-block',
  direction: 'rtl',
  textAlign: 'left',
  textDecoration: 'inherit',
  whiteSpace: 'nowrap',
  overflowX: 'clip',
  textOverflow: 'ellipsis',
  minWidth: 0,
};

interface PlantNameProps {
  name: string;
  /** The widest that it grows, in letters. `Infinity` leaves that to the box that it is in. */
  letters?: number;
  /** How much of that box it may take, as a CSS length. */
  room?: string;
  /** Its box may be too narrow even for a short name. */
  tight?: boolean;
}

/**
 * The name of a plant or family. One that is too long loses its start, since sibs' names differ at the end. Only the
 * drawing is cut: a screen reader, a search and a copy get all of it.
 */
export function PlantName({ name, letters = USUAL_LETTERS, room = '100%', tight }: PlantNameProps): ReactNode {
  if (name.length <= SHORT && !tight) return <span style={{ whiteSpace: 'nowrap' }}>{name}</span>;
  const width = letters === Infinity ? undefined : `calc-size(max-content, min(size, ${letters}ch))`;
  return (
    <span title={name} style={{ ...CUT_AT_START, width, maxWidth: room }}>
      <bdi dir="ltr">{name}</bdi>
    </span>
  );
}

interface CrossNameProps extends Pick<PlantNameProps, 'letters'> {
  parents: readonly [string, string];
  /** For a cell of a set width, which the two names then share. Otherwise the second may go on a new line. */
  oneLine?: boolean;
}

/** "A × B". */
export function CrossName({ parents: [first, second], letters, oneLine = false }: CrossNameProps): ReactNode {
  const beside = (other: string): string | undefined =>
    oneLine ? `max(50% - 1.2ch, 100% - ${1.2 * other.length + 2.4}ch)` : undefined;
  return (
    <>
      <PlantName name={first} letters={letters} room={beside(second)} /> ×{' '}
      <PlantName name={second} letters={letters} room={beside(first)} />
    </>
  );
}
