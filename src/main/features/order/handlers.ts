import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import { USUAL_PRICES } from '../../../core/advice/policy/hand-charge.ts';
import { retestsTable, writeTable } from '../export/result-tables.ts';
import type { orderCalls } from '../../../shared/api/order.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import { keepLayout, orderInputsOf } from '../field/lab-inputs.ts';
import type { Handlers } from '../handler.ts';

export const orderHandlers: Handlers<typeof orderCalls> = {
  'order.get': (query, { jobs, projects }, job) =>
    jobs.run('order.view', orderInputsOf(projects.current(), query), job),

  'order.prices': (_, { projects }) => {
    const costs = projects.current().read(COSTS);
    return { ...costs, ...labTermsOf(costs), perPollination: costs.perPollination ?? USUAL_PRICES.perPollination };
  },

  'order.exportRetests': async ({ format }, { jobs, projects }, job) => {
    const { retests = [] } = await jobs.run('order.view', orderInputsOf(projects.current(), { stage: 'retest' }), job);
    return writeTable(retestsTable(retests), 'Retests', format);
  },

  'order.setTerms': (terms, { projects }) => {
    const project = projects.current();
    const costs = project.read(COSTS);
    project.change('scenario', 'Changed the terms of the lab', (edit) =>
      edit.set(COSTS, { ...costs, ...labTermsOf(costs, terms) }),
    );
  },

  'order.file': async ({ kind, ...query }, { jobs, projects }, job) => {
    const project = projects.current();
    const { layoutToKeep, ...file } = await jobs.run('order.file', { ...orderInputsOf(project, query), kind }, job);
    if (!kind.startsWith('markers')) keepLayout(project, layoutToKeep);
    return file;
  },

  'order.keepLayout': (layout, { projects }) => keepLayout(projects.current(), layout),
};
