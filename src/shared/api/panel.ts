import { z } from 'zod';
import { type Panel, type PanelChoices, panelChoicesSchema } from '../../core/advice/panel/panel.ts';
import { defineCall, returns } from './call.ts';
import { tableFormatSchema } from './crosses.ts';

export interface PanelView extends Panel {
  choices: PanelChoices;
  /** Whether these very markers and choices are the project's panel. */
  stored: boolean;
  /**
   * Of the project's panel: the same choices would now give other markers, since the goal or the calls have changed.
   */
  outdated: boolean;
  chromosomes: { name: string; startCm: number; endCm: number }[];
  targets: {
    name: string;
    chromosome: string;
    startCm: number;
    endCm: number;
    leftCm: number;
    rightCm: number;
    avoided: boolean;
  }[];
  /** Any of them can be pinned, whether or not it tells the founders apart. */
  markerNames: string[];
  /** Every marker of the map that tells some founders apart, in map order. */
  candidates: { marker: string; chromosome: string; positionCm: number }[];
}

/** With choices, a panel chosen afresh. Without, the project's panel, or else a proposal of the default size. */
const querySchema = z.object({ choices: panelChoicesSchema.optional() });

export const panelCalls = {
  'panel.get': defineCall(querySchema, returns<PanelView>()),
  /** Chooses the markers and keeps them. `changeId` is null if they were so. */
  'panel.save': defineCall(panelChoicesSchema, returns<{ changeId: number | null }>()),
  'panel.remove': defineCall(z.void(), returns<{ changeId: number | null }>()),
  'panel.export': defineCall(querySchema.extend({ format: tableFormatSchema }), returns<Uint8Array>()),
};
