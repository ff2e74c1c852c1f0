import { refuseImpossible } from '../../core/advice/impossible-settings.ts';
import type { Crop } from '../../core/crop/crop.ts';
import type { Analysis } from './analysis.ts';

/** The crop, with this recipient's equal share of the season's pollinations. Undefined where there is none. */
export function ownCropOf(analysis: Analysis): Crop | undefined {
  const { crop } = analysis.inputs.settings;
  if (!crop) return undefined;
  const sharers = Math.max(1, analysis.active().length);
  const own = { ...crop, pollinations: crop.pollinations && Math.floor(crop.pollinations / sharers) };
  refuseImpossible({ crop: own, goal: analysis.goal, sharers });
  return own;
}
