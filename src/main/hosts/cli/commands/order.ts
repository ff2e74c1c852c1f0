import { type Command, Option } from 'commander';
import { type ChosenOrder, orderAt } from '../../../../core/advice/orders/next-order.ts';
import type { KeptLayout } from '../../../../core/advice/orders/plates.ts';
import { labTermsOf, ORDER_STAGES, type OrderStage } from '../../../../core/advice/orders/prices.ts';
import { DEFAULT_FAMILY_SIZE } from '../../../../core/scores/recommended.ts';
import { LIMITS } from '../../../../core/simulation/scenario.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import type { Analysis } from '../../../pipeline/analysis.ts';
import { ordersOf } from '../../../pipeline/order.ts';
import { addLabFlags, type LabFlags, readBarred, readPanel, statedTerms } from '../lab-flags.ts';
import { showProgress, tell, warn } from '../messages.ts';
import { wholeNumber } from '../options.ts';
import { addOrderOutputFlags, type OrderOutputFlags, printOrder } from '../order-output.ts';
import { tellAssumptions } from '../recipients.ts';
import { actOnSubject, isInProject, type Subject } from '../subject.ts';

interface OrderFlags extends LabFlags, OrderOutputFlags {
  crosses: number;
  selfing: boolean;
  progeny: number;
  stage?: OrderStage;
  save?: boolean;
}

/** The flags say what a project knows from its panel and its season. */
async function orderFromFlags(analysis: Analysis, flags: OrderFlags): Promise<ChosenOrder> {
  analysis.active().forEach(tellAssumptions);
  const orders = ordersOf(analysis, {
    terms: labTermsOf(statedTerms(flags)),
    panel: await readPanel(flags.panel, analysis.wholeProgramme().map),
    barred: await readBarred(flags.panel, analysis.inputs.goal),
    crosses: flags.crosses,
    secondStage: flags.secondStage ?? null,
    ranking: { selfing: flags.selfing, familySize: flags.progeny },
  });
  return orderAt(orders, flags.stage);
}

/** The list is written all the same if the project cannot be changed, as while the window has it open. */
async function keepLayout(path: string, layout: KeptLayout): Promise<void> {
  const { withProject } = await import('../with-project.ts');
  try {
    await withProject(path, {}, (service) => service.call('order.keepLayout', layout));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`The project does not keep this plate layout. ${error.message}`);
  }
}

async function order({ analysis, stored, file = '' }: Subject, flags: OrderFlags): Promise<void> {
  if (stored === undefined) return printOrder(await orderFromFlags(analysis, flags), flags);
  const query = { terms: statedTerms(flags), secondStage: flags.secondStage, stage: flags.stage };
  const next = await stored.service.call('order.get', query, { onProgress: showProgress });
  await printOrder(next, flags);
  const layout = flags.sampleList === undefined ? null : next.layoutToKeep;
  if (layout !== null) await (flags.save ? stored.service.call('order.keepLayout', layout) : keepLayout(file, layout));
  if (!flags.save) return;
  await stored.service.call('order.setTerms', query.terms);
  tell('The project keeps these terms of the lab.');
}

export function defineCommand(command: Command): void {
  command.addOption(
    new Option('--stage <stage>', 'which order, where recipients are at different stages').choices(ORDER_STAGES),
  );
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
