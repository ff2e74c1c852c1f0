import type { ListedCommand } from './listed-command.ts';

export const COMMANDS: ListedCommand[] = [
  {
    name: 'rank',
    summary: 'rank the crosses among the latest generation’s plants',
    takesProject: true,
    load: () => import('./commands/rank.ts'),
  },
  {
    name: 'plants',
    summary: 'list the plants, nearest to the goal first',
    takesProject: true,
    load: () => import('./commands/plants.ts'),
  },
  { name: 'inspect', summary: 'say what a file holds', load: () => import('./commands/inspect.ts') },
  {
    name: 'check',
    summary: 'look for faults in calls, pedigree and map',
    takesProject: true,
    load: () => import('./commands/check.ts'),
  },
  {
    name: 'order',
    summary: 'say which plants and markers to send to the lab next',
    takesProject: true,
    load: () => import('./commands/order.ts'),
  },
  { name: 'crosses', summary: 'choose crosses and seed numbers', load: () => import('./commands/crosses.ts') },
  {
    name: 'panel',
    summary: 'choose the markers for a panel from the founders’ calls',
    takesProject: true,
    load: () => import('./commands/panel.ts'),
  },
  {
    name: 'effects',
    summary: 'fit marker effects to field notes, and say how well they predict',
    takesProject: true,
    load: () => import('./commands/effects.ts'),
  },
  {
    name: 'simulate',
    summary: 'simulate a breeding programme from its founders',
    load: () => import('./commands/simulate.ts'),
  },
  {
    name: 'plan',
    summary: 'estimate the generations and data points that remain',
    load: () => import('./commands/plan.ts'),
  },
  { name: 'convert', summary: 'write a genotype file in another format', load: () => import('./commands/convert.ts') },
  {
    name: 'project',
    summary: 'make, fill, rank and export a project file',
    load: () => import('./commands/project.ts'),
  },
  { name: 'open', summary: 'open the app (the default)', load: () => import('./commands/open.ts') },
  {
    name: 'serve',
    summary: 'serve the app on this computer and print its address',
    load: () => import('./commands/serve.ts'),
  },
];
