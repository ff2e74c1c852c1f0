import type { Command } from 'commander';
import { labTermsOf } from '../../../../core/advice/orders/prices.ts';
import { DEFAULT_FAMILY_SIZE } from '../../../../core/scores/recommended.ts';
import { LIMITS } from '../../../../core/simulation/scenario.ts';
import type { PlatedOrder } from '../../../../shared/api/order.ts';
import type { Analysis } from '../../../pipeline/analysis.ts';
import { orderOf, platesOf } from '../../../pipeline/order.ts';
import { addLabFlags, type LabFlags, readPanel, statedTerms } from '../lab-flags.ts';
import { showProgress, tell } from '../messages.ts';
import { wholeNumber } from '../options.ts';
import { addOrderOutputFlags, type OrderOutputFlags, printOrder } from '../order-output.ts';
import { tellAssumptions } from '../recipients.ts';
import { actOnSubject, isInProject, type Subject } from '../subject.ts';

interface OrderFlags extends LabFlags, OrderOutputFlags {
  crosses: number;
  selfing: boolean;
  progeny: number;
  save?: boolean;
}

/** The flags say what a project knows from its panel and its season. */
async function orderFromFlags(analysis: Analysis, flags: OrderFlags): Promise<PlatedOrder> {
  analysis.active().forEach(tellAssumptions);
  const terms = labTermsOf(statedTerms(flags));
  const next = orderOf(analysis, {
    terms,
    panel: await readPanel(flags.panel, analysis.wholeProgramme().map),
    crosses: flags.crosses,
    secondStage: flags.secondStage ?? null,
    ranking: { selfing: flags.selfing, familySize: flags.progeny },
  });
  return { ...next, wells: platesOf(analysis, next, terms) };
}

async function order({ analysis, stored }: Subject, flags: OrderFlags): Promise<void> {
  if (stored === undefined) return printOrder(await orderFromFlags(analysis, flags), flags);
  const query = { terms: statedTerms(flags), secondStage: flags.secondStage };
  await printOrder(await stored.service.call('order.get', query, { onProgress: showProgress }), flags);
  if (!flags.save) return;
  await stored.service.call('order.setTerms', query.terms);
  tell('The project keeps these terms of the lab.');
}

export function defineCommand(command: Command): void {
  if (isInProject(command)) {
    command.option('--save', "keep the lab's terms that are given, in place of the project's");
  } else {
    command
      .option('--crosses <n>', 'how many crosses will be made', wholeNumber(1, LIMITS.crosses), 1)
      .option('--no-selfing', 'no plant will be crossed with itself')
      .option('--progeny <n>', 'plants in the next generation', wholeNumber(1), DEFAULT_FAMILY_SIZE);
  }
  actOnSubject(addOrderOutputFlags(addLabFlags(command, isInProject(command) ? ['--panel'] : [])), order);
}
