import type { Task } from '../jobs/task.ts';

/** Each function that one of these modules exports is a task, named `area.function`. A worker loads what it needs. */
export const TASK_AREAS = {
  checks: () => import('./checks/tasks.ts'),
  crosses: () => import('./crosses/tasks.ts'),
  crossingPlan: () => import('./field/crossing-plan-tasks.ts'),
  export: () => import('./export/tasks.ts'),
  field: () => import('./field/tasks.ts'),
  goal: () => import('./goal/tasks.ts'),
  history: () => import('./history/tasks.ts'),
  imports: () => import('./imports/tasks.ts'),
  order: () => import('./order/tasks.ts'),
  overview: () => import('./overview/tasks.ts'),
  panel: () => import('./panel/tasks.ts'),
  plan: () => import('./forecast/tasks.ts'),
  population: () => import('./plants/tasks.ts'),
  project: () => import('./projects/tasks.ts'),
  recipients: () => import('./recipients/tasks.ts'),
  report: () => import('./report/tasks.ts'),
  traits: () => import('./traits/tasks.ts'),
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
