/** What a lab order rests on, and the plate layouts that it keeps. A season's sample list shares both. */
import type { KeptLayout } from '../../../core/advice/orders/plates.ts';
import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { OrderQuery } from '../../../shared/api/order.ts';
import { PLAN_LIMITS, PLATE_LAYOUTS } from '../../project/kinds/field.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import type { Project } from '../../project/project.ts';
import type { TaskInput } from '../task-areas.ts';
import { planInputsOf } from './plan-inputs.ts';
import { keptF1s } from './untested-f1s.ts';

export function orderInputsOf(project: Project, { terms, ...query }: OrderQuery): TaskInput<'order.view'> {
  return {
    ...query,
    terms: labTermsOf(project.read(COSTS), terms),
    crosses: project.read(PLAN_LIMITS).crosses ?? 1,
    season: planInputsOf(project),
    keptF1s: keptF1s(project),
    layouts: project.values(PLATE_LAYOUTS),
  };
}

export function keepLayout(project: Project, layout: KeptLayout | null): void {
  if (layout === null) return;
  const plates = countOf(new Set(layout.wells.map(({ plate }) => plate)).size, 'plate');
  project.change('field', `Kept the layout of ${plates}, as exported`, (edit) => edit.add(PLATE_LAYOUTS, layout));
}
