import { z } from 'zod';
import type { Order } from '../../core/advice/orders/next-order.ts';
import type { Well } from '../../core/advice/orders/plates.ts';
import { type LabTerms, labTermsSchema } from '../../core/advice/orders/prices.ts';
import type { FieldFile } from '../../core/field/field-files.ts';
import { ORDER_FILES } from '../../core/field/order-files.ts';
import { LIMITS } from '../../core/simulation/scenario.ts';
import { defineCall, returns } from './call.ts';

export interface PlatedOrder extends Order {
  wells: Well[];
}

export interface OrderView extends PlatedOrder {
  /** The order is for the progeny of crosses that are only planned so far. */
  beforeCrossing: boolean;
  /** The markers of the project's panel; null without one. */
  panelSize: number | null;
  /** How many of each recipient's plants it sends for their background. */
  forBackground: { recipient: string | null; plants: number }[];
}

const querySchema = z.object({
  /** In place of the project's. */
  terms: labTermsSchema.partial().optional(),
  /** Plants for the second stage, in place of those that are worth their price. */
  secondStage: z.int().min(1).max(LIMITS.familySize).optional(),
  /** Stops before the last stage, which takes a ranking. */
  withoutRetests: z.boolean().optional(),
});
export type OrderQuery = z.infer<typeof querySchema>;

export const orderCalls = {
  'order.get': defineCall(querySchema, returns<OrderView>()),
  'order.terms': defineCall(z.void(), returns<LabTerms>()),
  /** They are part of the project's costs, so forecasts use them too. */
  'order.setTerms': defineCall(labTermsSchema.partial(), returns()),
  'order.file': defineCall(querySchema.extend({ kind: z.enum(ORDER_FILES) }), returns<FieldFile>()),
};
