import { z } from 'zod';
import type { ChosenOrder } from '../../core/advice/orders/next-order.ts';
import type { Order } from '../../core/advice/orders/order.ts';
import { type KeptLayout, keptLayoutSchema } from '../../core/advice/orders/plates.ts';
import { type LabTerms, labTermsSchema, ORDER_STAGES } from '../../core/advice/orders/prices.ts';
import type { FieldFile } from '../../core/field/field-files.ts';
import { ORDER_FILES } from '../../core/field/order-files.ts';
import { LIMITS } from '../../core/simulation/scenario.ts';
import type { Costs } from '../../core/simulation/costs.ts';
import { defineCall, returns } from './call.ts';
import { tableFormatSchema } from './crosses.ts';

export interface OrderView extends ChosenOrder {
  /** The order is for the progeny of crosses that are only planned so far. */
  beforeCrossing: boolean;
  /** The markers of the project's panel; null without one. */
  panelSize: number | null;
  /** How many of each recipient's plants it sends for their background. */
  forBackground: Order['lines'];
  /** What exporting its sample list would keep; null if all its wells are kept already. */
  layoutToKeep: KeptLayout | null;
}

/** With the default for each that the user has not stated. */
export type Prices = Required<Costs> & LabTerms;

const querySchema = z.object({
  /** In place of the project's. */
  terms: labTermsSchema.partial().optional(),
  /** Plants for the second stage, in place of those that are worth their price. */
  secondStage: z.int().min(1).max(LIMITS.familySize).optional(),
  /** Which order, where lines at different stages have one each; by default the earliest. */
  stage: z.enum(ORDER_STAGES).optional(),
  /** Stops before the last stage, which takes a ranking. */
  withoutRetests: z.boolean().optional(),
});
export type OrderQuery = z.infer<typeof querySchema>;

export const orderCalls = {
  'order.get': defineCall(querySchema, returns<OrderView>()),
  'order.prices': defineCall(z.void(), returns<Prices>()),
  /** The order's doubtful calls, with a column for the lab's answer. */
  'order.exportRetests': defineCall(z.object({ format: tableFormatSchema }), returns<Uint8Array>()),
  /** They are part of the project's costs, so forecasts use them too. */
  'order.setTerms': defineCall(labTermsSchema.partial(), returns()),
  /** A sample list keeps its layout. */
  'order.file': defineCall(querySchema.extend({ kind: z.enum(ORDER_FILES) }), returns<FieldFile>()),
  'order.keepLayout': defineCall(keptLayoutSchema, returns()),
};
