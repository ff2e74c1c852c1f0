import { storedPanelSchema } from '../../../core/advice/panel/panel.ts';
import { singleKind } from '../record-kind.ts';

/** Null until the user keeps one. */
export const PANEL = singleKind('panel', storedPanelSchema.nullable(), null);
