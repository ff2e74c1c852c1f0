/**
 * Structured cloning for a socket, so that a value arrives in a browser just as it does over Electron's IPC.
 * A message is the length of a JSON text, that text, and then the bytes of each typed array, uncoded.
 * cbor-x and msgpackr do not fit: they rename a key `__proto__`, and a user's ids are keys here.
 */

const ARRAY_TYPES = [
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];
const LENGTH_BYTES = 4;

/** In the JSON text every array starts with a tag, so no value of the user's can be mistaken for one of ours. */
type Tagged =
  | ['list', unknown[]]
  | ['map', [unknown, unknown][]]
  | ['set', unknown[]]
  | ['number' | 'bigint', string]
  | ['date', string]
  | ['typed', type: number, index: number]
  | ['undefined'];

/** In place, at a fraction of the cost of `Object.fromEntries`. A key `__proto__` is the object's own, and stays so. */
function mapValues(object: object, change: (value: unknown) => unknown): object {
  const values = object as Record<string, unknown>;
  for (const key of Object.keys(values)) values[key] = change(values[key]);
  return values;
}

function pack(value: unknown, attachments: Uint8Array[]): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (Object.is(value, -0)) return ['number', '-0'];
  if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
  if (typeof value === 'bigint') return ['bigint', String(value)];
  if (value === undefined) return ['undefined'];
  if (typeof value !== 'object') throw new TypeError(`A ${typeof value} cannot be sent.`);
  const inner = (item: unknown): unknown => pack(item, attachments);
  if (Array.isArray(value)) return ['list', [...value].map(inner)];
  if (value instanceof Map) return ['map', Array.from(value, (entry) => entry.map(inner))];
  if (value instanceof Set) return ['set', Array.from(value, inner)];
  if (value instanceof Date) return ['date', String(value.getTime())];
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) {
    const type = ARRAY_TYPES.findIndex((candidate) => value instanceof candidate);
    if (type < 0 || !ArrayBuffer.isView(value)) throw new TypeError('Bytes must be sent as a typed array.');
    return ['typed', type, attachments.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)) - 1];
  }
  return mapValues({ ...value }, inner);
}

function unpack(value: unknown, attachments: ArrayBuffer[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const inner = (item: unknown): unknown => unpack(item, attachments);
  if (!Array.isArray(value)) return mapValues(value, inner);
  const tagged = value as Tagged;
  switch (tagged[0]) {
    case 'list':
      return tagged[1].map(inner);
    case 'map':
      return new Map(tagged[1].map(([key, item]) => [inner(key), inner(item)]));
    case 'set':
      return new Set(tagged[1].map(inner));
    case 'number':
      return Number(tagged[1]);
    case 'bigint':
      return BigInt(tagged[1]);
    case 'date':
      return new Date(Number(tagged[1]));
    case 'typed':
      return new ARRAY_TYPES[tagged[1]](attachments[tagged[2]]);
    case 'undefined':
      return undefined;
    default:
      throw new TypeError('The message holds a value of no known kind.');
  }
}

export function encodeMessage(value: unknown): Uint8Array<ArrayBuffer> {
  const attachments: Uint8Array[] = [];
  const packed = pack(value, attachments);
  const text = new TextEncoder().encode(JSON.stringify([packed, attachments.map((bytes) => bytes.length)]));
  const parts = [text, ...attachments];
  const message = new Uint8Array(parts.reduce((total, part) => total + part.length, LENGTH_BYTES));
  new DataView(message.buffer).setUint32(0, text.length);
  let offset = LENGTH_BYTES;
  for (const part of parts) {
    message.set(part, offset);
    offset += part.length;
  }
  return message;
}

export function decodeMessage(message: Uint8Array): unknown {
  let offset = LENGTH_BYTES;
  const take = (length: number): ArrayBuffer => {
    if (!(length >= 0 && offset + length <= message.length)) throw new RangeError('The message is cut short.');
    // A copy, since a typed array must be aligned and should not keep the whole message alive.
    return new Uint8Array(message.subarray(offset, (offset += length))).buffer;
  };
  const text = take(new DataView(message.buffer, message.byteOffset, message.length).getUint32(0));
  const [packed, lengths] = JSON.parse(new TextDecoder().decode(text)) as [unknown, number[]];
  return unpack(packed, lengths.map(take));
}
