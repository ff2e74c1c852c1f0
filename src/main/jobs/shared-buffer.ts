/**
 * A value that many tasks need, copied once into memory that the workers share. Sending a large population with every
 * chunk of runs would take longer than the runs do.
 */
import { randomUUID } from 'node:crypto';
import { Deserializer, Serializer } from 'node:v8';

export interface SharedBuffer<Value> {
  key: string;
  bytes: Uint8Array;
  /** Never set: it only carries the type. */
  value?: Value;
}

const packed = new WeakMap<object, SharedBuffer<unknown>>();

/** The value must not change afterwards. */
export function pack<Value extends object>(value: Value): SharedBuffer<Value> {
  if (!packed.has(value)) {
    const serializer = new Serializer();
    serializer.writeHeader();
    serializer.writeValue(value);
    const written = serializer.releaseBuffer();
    const bytes = new Uint8Array(new SharedArrayBuffer(written.length));
    bytes.set(written);
    packed.set(value, { key: randomUUID(), bytes });
  }
  return packed.get(value) as SharedBuffer<Value>;
}

/** Unpacks shared buffers, and gives the same object again for as long as it is handed the same one. */
export function unpacker<Value>(): (buffer: SharedBuffer<Value>) => Value {
  let last: { key: string; value: Value } | undefined;
  return ({ key, bytes }) => {
    if (last?.key !== key) {
      const deserializer = new Deserializer(bytes);
      deserializer.readHeader();
      last = { key, value: deserializer.readValue() as Value };
    }
    return last.value;
  };
}
