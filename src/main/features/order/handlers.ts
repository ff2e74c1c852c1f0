import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import type { orderCalls } from '../../../shared/api/order.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import { keepLayout, orderInputsOf } from '../field/lab-inputs.ts';
import type { Handlers } from '../handler.ts';

export const orderHandlers: Handlers<typeof orderCalls> = {
  'order.get': (query, { jobs, projects }, job) =>
    jobs.run('order.view', orderInputsOf(projects.current(), query), job),

  'order.terms': (_, { projects }) => labTermsOf(projects.current().read(COSTS)),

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
