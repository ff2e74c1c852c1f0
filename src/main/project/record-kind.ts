import type { z } from 'zod';

/**
 * A kind of record, kept as JSON under a text key. Its name and its shape are part of the file format:
 * a field that is added later must be optional or have a default.
 */
export interface RecordKind<Value> {
  name: string;
  schema: z.ZodType<Value>;
}

/** A kind of which a project holds at most one record, such as the goal. */
export interface SingleKind<Value> extends RecordKind<Value> {
  /** What reading gives until one is stored. */
  initial: Value;
}

export interface Keyed<Value> {
  key: string;
  value: Value;
}

export const SINGLE_KEY = '';

export function recordKind<Value>(name: string, schema: z.ZodType<Value>): RecordKind<Value> {
  return { name, schema };
}

export function singleKind<Value>(name: string, schema: z.ZodType<Value>, initial: NoInfer<Value>): SingleKind<Value> {
  return { name, schema, initial };
}
