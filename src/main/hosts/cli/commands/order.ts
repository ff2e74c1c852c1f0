import type { Command } from 'commander';
import { labTermsOf } from '../../../../core/advice/orders/prices.ts';
import { DEFAULT_FAMILY_SIZE } from '../../../../core/scores/recommended.ts';
import { LIMITS } from '../../../../core/simulation/scenario.ts';
import { orderOf, platesOf } from '../../../pipeline/order.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { addLabFlags, type LabFlags, readPanel, statedTerms } from '../lab-flags.ts';
import { wholeNumber } from '../options.ts';
import { addOrderOutputFlags, type OrderOutputFlags, printOrder } from '../order-output.ts';
import { tellAssumptions } from '../recipients.ts';

interface OrderFlags extends InputFlags, LabFlags, OrderOutputFlags {
  crosses: number;
  selfing: boolean;
  progeny: number;
}

async function order(flags: OrderFlags): Promise<void> {
  const analysis = await loadAnalysis(flags);
  analysis.active().forEach(tellAssumptions);
  const terms = labTermsOf(statedTerms(flags));
  const next = orderOf(analysis, {
    terms,
    panel: await readPanel(flags.panel, analysis.wholeProgramme().map),
    crosses: flags.crosses,
    secondStage: flags.secondStage ?? null,
    ranking: { selfing: flags.selfing, familySize: flags.progeny },
  });
  await printOrder({ ...next, wells: platesOf(analysis, next, terms) }, flags);
}

export function defineCommand(command: Command): void {
  command
    .option('--crosses <n>', 'how many crosses will be made', wholeNumber(1, LIMITS.crosses), 1)
    .option('--no-selfing', 'no plant will be crossed with itself')
    .option('--progeny <n>', 'plants in the next generation', wholeNumber(1), DEFAULT_FAMILY_SIZE);
  addInputFlags(addOrderOutputFlags(addLabFlags(command))).action(order);
}
