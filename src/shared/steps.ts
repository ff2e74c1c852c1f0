/** The window's entries, in the order of a season. Each has its pages' titles by the ids that their addresses use. */
export const STEPS = {
  Overview: { overview: 'Today', report: 'Report', history: 'History' },
  Goal: { goal: 'Targets', crop: 'Crop and calendar' },
  'Get calls': { import: 'Files', checks: 'Checks' },
  'Choose plants': { population: 'Plants' },
  'Make crosses': { field: 'This season', crosses: 'All crosses' },
  'Send samples': { order: 'Order', panel: 'Panel' },
  'Look ahead': { plan: 'Forecast', scheme: 'Scheme', compare: 'Compare' },
} as const;

/** What is no part of a season. */
export const ASIDES = {
  Settings: { project: 'Settings' },
  Projects: { start: 'Projects' },
  Help: { help: 'Help' },
} as const;

const ENTRIES = { ...STEPS, ...ASIDES };

export type Entry = keyof typeof ENTRIES;
export type ScreenId = { [Name in Entry]: keyof (typeof ENTRIES)[Name] }[Entry];

export function entriesOf(entries: Partial<typeof ENTRIES>): Entry[] {
  return Object.keys(entries) as Entry[];
}

/** The first is the one that the entry opens. */
export function pagesOf(entry: Entry): { screen: ScreenId; title: string }[] {
  return Object.entries(ENTRIES[entry]).map(([screen, title]) => ({ screen: screen as ScreenId, title }));
}

export function isScreenId(id: string): id is ScreenId {
  return Object.values(ENTRIES).some((pages) => Object.hasOwn(pages, id));
}

export function entryOf(screen: ScreenId): Entry {
  return entriesOf(ENTRIES).find((entry) => Object.hasOwn(ENTRIES[entry], screen)) as Entry;
}
