import type { PanelChoices } from '../../../core/advice/panel/panel.ts';

export type Standing = 'pinned' | 'barred' | 'free';

export function standingOf({ pinned, barred }: PanelChoices, marker: string): Standing {
  return pinned.includes(marker) ? 'pinned' : barred.includes(marker) ? 'barred' : 'free';
}

export function withStanding(choices: PanelChoices, marker: string, standing: Standing): PanelChoices {
  const listOf = (list: 'pinned' | 'barred'): string[] => [
    ...choices[list].filter((name) => name !== marker),
    ...(standing === list ? [marker] : []),
  ];
  return { size: choices.size, pinned: listOf('pinned'), barred: listOf('barred') };
}
