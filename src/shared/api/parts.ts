/**
 * Electron's serialiser can crash on a message above about 512 MiB, over IPC and over the context bridge alike. So the
 * files in a large message go ahead of it in parts, and the message follows with empty arrays in their places.
 */

const PART_BYTES = 16 * 2 ** 20;

interface Part {
  type: 'part';
  /** Which of the message's byte arrays this is of. */
  index: number;
  offset: number;
  total: number;
  bytes: Uint8Array;
}

interface Remainder<Message> {
  type: 'remainder';
  message: Message;
  totals: number[];
}

export type Piece<Message> = Message | Part | Remainder<Message>;

/** Replaces the byte arrays within lists and plain objects, always in the same order. */
function mapBytes<Value>(value: Value, replace: (bytes: Uint8Array) => Uint8Array): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return replace(value) as Value;
  if (Array.isArray(value)) return value.map((item) => mapBytes(item, replace)) as Value;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapBytes(item, replace)])) as Value;
}

/** A small message is its own only piece. */
export function* piecesOf<Message>(message: Message, partBytes: number = PART_BYTES): Generator<Piece<Message>> {
  const arrays: Uint8Array[] = [];
  const emptied = mapBytes(message, (bytes) => (arrays.push(bytes), new Uint8Array()));
  // Cloning a view sends all of the buffer behind it, which is also why each part is a copy.
  if (arrays.reduce((sum, { buffer }) => sum + buffer.byteLength, 0) <= partBytes) return yield message;
  for (const [index, array] of arrays.entries()) {
    for (let offset = 0; offset < array.length; offset += partBytes) {
      const bytes = new Uint8Array(array.subarray(offset, offset + partBytes));
      yield { type: 'part', index, offset, total: array.length, bytes };
    }
  }
  yield { type: 'remainder', message: emptied, totals: arrays.map(({ length }) => length) };
}

/** Returns the function that takes the pieces, in the order in which they were sent. */
export function joinPieces<Message>(receive: (message: Message) => void): (piece: Piece<Message>) => void {
  let arrays = new Map<number, { bytes: Uint8Array; filled: number }>();
  return (given) => {
    const piece = given as Part | Remainder<Message> | null;
    if (piece?.type === 'part') {
      if (piece.offset === 0) arrays.set(piece.index, { bytes: new Uint8Array(piece.total), filled: 0 });
      const array = arrays.get(piece.index);
      if (array?.filled !== piece.offset) return;
      array.bytes.set(piece.bytes, piece.offset);
      array.filled += piece.bytes.length;
    } else if (piece?.type === 'remainder') {
      const arrived = arrays;
      arrays = new Map();
      // A page that has just been reloaded may hear only the end of a reply to the page before it.
      if (piece.totals.some((total, index) => total !== (arrived.get(index)?.filled ?? 0))) return;
      let index = 0;
      receive(mapBytes(piece.message, (empty) => arrived.get(index++)?.bytes ?? empty));
    } else receive(given as Message);
  };
}
