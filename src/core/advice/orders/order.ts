import type { Retest } from '../retests.ts';
import type { OrderedMarker } from './line-tests.ts';
import type { Well } from './plates.ts';
import type { Bill, OrderStage } from './prices.ts';

export interface Order {
  /** Null when there is nothing to send. */
  stage: OrderStage | null;
  plants: string[];
  /** In map order, or the fixed panel's own. */
  markers: string[];
  reason: string;
  /** One for each marker. */
  details: OrderedMarker[];
  /** The lab runs its fixed panel, and charges for each sample. */
  bySample: boolean;
  bill: Bill;
  wells: Well[];
  /** How many of the plants each line has. */
  lines: { recipient: string | null; plants: number }[];
  /** At the stage `retest`, the doubts that it is to settle, each line's worthiest first. */
  retests?: Retest[];
}
