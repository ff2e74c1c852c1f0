import type { z } from 'zod';

/** The types of what a call gives back. It holds nothing at run time. */
export interface Returns<Output, Interim> {
  readonly types?: { output: Output; partial: Interim };
}

export interface Call<Schema extends z.ZodType = z.ZodType, Output = unknown, Interim = unknown> {
  readonly input: Schema;
  readonly returns: Returns<Output, Interim>;
}

/** `Interim` is the type of the partial results that a long call sends while it runs. */
export function returns<Output = void, Interim = never>(): Returns<Output, Interim> {
  return {};
}

/**
 * Declares a call from the window to the service; one without arguments takes `z.void()`.
 * Arguments and results may hold plain data, undefined, NaN, infinities, Map, Set, Date and typed arrays.
 */
export function defineCall<Schema extends z.ZodType, Output, Interim>(
  input: Schema,
  output: Returns<Output, Interim>,
): Call<Schema, Output, Interim> {
  return { input, returns: output };
}

export type OutputOfCall<Declared extends Call> = NonNullable<Declared['returns']['types']>['output'];
export type PartialOfCall<Declared extends Call> = NonNullable<Declared['returns']['types']>['partial'];
