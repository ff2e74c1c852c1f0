import type { Order } from '../../core/advice/orders/order.ts';
import { countOf } from '../../core/text/numbers.ts';

/** With no currency, since prices are in the user's own. */
export function formatPrice(price: number): string {
  const decimals = price < 100 ? 2 : 0;
  return price.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function describeCharge({ bySample, bill }: Order): string {
  return bySample ? `${countOf(bill.samples, 'sample')} on the fixed panel` : countOf(bill.dataPoints, 'data point');
}

export function describeBill(order: Order): string {
  const { plates, price } = order.bill;
  return `The lab charges ${formatPrice(price)} for ${describeCharge(order)}, on ${countOf(plates, 'plate')}.`;
}
