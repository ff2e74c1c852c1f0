import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import type { orderCalls, OrderQuery } from '../../../shared/api/order.ts';
import { PLAN_LIMITS } from '../../project/kinds/field.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import type { Project } from '../../project/project.ts';
import { orderOf as seasonInputsOf } from '../field/crossing-plan-handlers.ts';
import { keptF1s } from '../field/untested-f1s.ts';
import type { Handlers } from '../handler.ts';
import type { OrderInputs } from './tasks.ts';

function orderInputsOf(project: Project, { terms, secondStage, withoutRetests }: OrderQuery): OrderInputs {
  return {
    terms: labTermsOf(project.read(COSTS), terms),
    crosses: project.read(PLAN_LIMITS).crosses ?? 1,
    secondStage: secondStage ?? null,
    withoutRetests,
    season: seasonInputsOf(project),
    keptF1s: keptF1s(project),
  };
}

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

  'order.file': ({ kind, ...query }, { jobs, projects }, job) =>
    jobs.run('order.file', { ...orderInputsOf(projects.current(), query), kind }, job),
};
