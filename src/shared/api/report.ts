import { z } from 'zod';
import type { Drawing } from '../../core/drawing/drawing.ts';
import { defineCall, returns } from './call.ts';

const [size, colour] = [z.number().positive(), z.string().regex(/^#[\da-f]{6}$/i)];
const place = { x: z.number(), y: z.number() };
const paths = z.array(z.array(z.tuple([z.number(), z.number()])));

const drawingSchema = z.object({
  width: size,
  height: size,
  fills: z.array(z.object({ colour, polygons: paths })).optional(),
  boxes: z.array(z.object({ ...place, width: z.number(), height: z.number(), shaded: z.boolean() })),
  lines: paths,
  texts: z.array(z.object({ ...place, text: z.string(), size, bold: z.boolean(), colour: colour.optional() })),
}) satisfies z.ZodType<Drawing>;

const printableSchema = z.object({ title: z.string(), pages: z.array(drawingSchema).min(1) });
export type Printable = z.infer<typeof printableSchema>;

export const reportCalls = {
  /** The two pages for a manager. A project that lacks calls or a goal has them too. */
  'report.pages': defineCall(z.void(), returns<Printable>()),
  /** Of the report or a scheme, as the window shows it. */
  'report.pdf': defineCall(printableSchema, returns<Uint8Array>()),
};
