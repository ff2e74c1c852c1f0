/** Every screen, by the id that its address uses. */
export const SCREEN_TITLES = {
  start: 'Start',
  overview: 'Overview',
  order: 'Lab order',
  import: 'Import',
  goal: 'Goal',
  panel: 'Panel',
  checks: 'Checks',
  population: 'Population',
  crosses: 'Crosses',
  'crossing-plan': 'Crossing plan',
  field: 'Field',
  plan: 'Forecast',
  history: 'History',
  project: 'Project',
  help: 'Help',
} as const;

export type ScreenId = keyof typeof SCREEN_TITLES;

export function isScreenId(id: string): id is ScreenId {
  return Object.hasOwn(SCREEN_TITLES, id);
}
