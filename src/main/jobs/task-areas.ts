import type { Task } from './task.ts';

/** Each function that one of these modules exports is a task, named `area.function`. A worker loads what it needs. */
export const TASK_AREAS = {
  checks: () => import('./tasks/checks.ts'),
  crosses: () => import('./tasks/crosses.ts'),
  crossingPlan: () => import('./tasks/crossing-plan.ts'),
  field: () => import('./tasks/field.ts'),
  goal: () => import('./tasks/goal.ts'),
  history: () => import('./tasks/history.ts'),
  imports: () => import('./tasks/imports.ts'),
  overview: () => import('./tasks/overview.ts'),
  plan: () => import('./tasks/plan.ts'),
  population: () => import('./tasks/population.ts'),
  project: () => import('./tasks/project.ts'),
  ranking: () => import('./tasks/ranking.ts'),
};

type Area = keyof typeof TASK_AREAS;
type ModuleOf<Name extends Area> = Awaited<ReturnType<(typeof TASK_AREAS)[Name]>>;

export type TaskName = { [Name in Area]: `${Name}.${keyof ModuleOf<Name> & string}` }[Area];

type TaskOf<Name> = Name extends `${infer Owner extends Area}.${infer Export}`
  ? ModuleOf<Owner>[Export & keyof ModuleOf<Owner>]
  : never;

export type TaskInput<Name> = TaskOf<Name> extends (input: infer Input, task: never) => unknown ? Input : never;
export type TaskOutput<Name> =
  TaskOf<Name> extends (input: never, task: never) => infer Output ? Awaited<Output> : never;
export type TaskPartial<Name> =
  TaskOf<Name> extends (input: never, task: Task<infer Interim>) => unknown
    ? unknown extends Interim
      ? never
      : Interim
    : never;
