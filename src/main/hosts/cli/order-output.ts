import { type Command, Option } from 'commander';
import type { ChosenOrder } from '../../../core/advice/orders/next-order.ts';
import { type OrderFileKind, wellTable, writeOrderFile } from '../../../core/field/order-files.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { describeBill } from '../../../shared/text/order.ts';
import { warn } from './messages.ts';
import { saveFiles } from './output-files.ts';
import { addFormatOptions, type FormatOptions, printResult } from './output.ts';

export interface OrderOutputFlags extends FormatOptions {
  sampleList?: string;
  markerList?: string;
}

export function addOrderOutputFlags(command: Command): Command {
  const files = [
    new Option('--sample-list <file>', 'write the wells as .csv, or the whole order as .xlsx'),
    new Option('--marker-list <file>', 'write the markers as .csv or .xlsx'),
  ];
  for (const option of files) command.addOption(option.helpGroup('Files for the lab:'));
  return addFormatOptions(command);
}

async function writeFiles(
  { wells, details }: ChosenOrder,
  { sampleList, markerList }: OrderOutputFlags,
): Promise<void> {
  const asked: [string | undefined, OrderFileKind, OrderFileKind][] = [
    [sampleList, 'samples-csv', 'workbook'],
    [markerList, 'markers-csv', 'markers-xlsx'],
  ];
  const outputs = [];
  for (const [path, csv, xlsx] of asked) {
    if (path === undefined) continue;
    if (wells.length === 0) {
      warn(`${path} is not written, since there is nothing to send.`);
      continue;
    }
    const { bytes, warnings } = await writeOrderFile(/\.xlsx$/i.test(path) ? xlsx : csv, wells, details);
    outputs.push({ path, bytes });
    for (const warning of warnings) warn(`${path}: ${warning}`);
  }
  saveFiles(outputs);
}

export async function printOrder(order: ChosenOrder, flags: OrderOutputFlags): Promise<void> {
  const { plants, markers, reason, stage, bySample, bill, details, wells, alsoReady } = order;
  await writeFiles(order, flags);
  const lists = [
    describeBill(order),
    `${countOf(plants.length, 'plant')}: ${plants.join(', ')}`,
    `${countOf(markers.length, 'marker')}: ${markers.join(', ')}`,
    ...alsoReady.map((other) => `Other recipients have an order that can be sent now too: --stage ${other}`),
  ];
  const { price, plates } = bill;
  const dataPoints = plants.length * markers.length;
  const json = {
    plants,
    markers,
    reason,
    stage,
    dataPoints,
    price: +price.toFixed(6),
    bySample,
    plates,
    details,
    wells,
    alsoReady,
  };
  printResult({ json, table: wellTable(wells), text: [reason, ...(stage === null ? [] : lists)].join('\n\n') }, flags);
}
