import type { Crop } from '../../core/crop/crop.ts';
import { useCall } from '../api/hooks.ts';

/** Null in a project that has none, which then shows no field that needs one. */
export function useCrop(): Crop | null {
  return useCall('project.settings').data?.crop ?? null;
}
