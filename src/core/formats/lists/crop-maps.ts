import type { Crop } from '../../crop/crop.ts';
import { CROP_PRESETS } from '../../crop/presets.ts';

/** Where the longest chromosome of a crop's map lies, in cM. */
export const USUAL_CM = { least: 70, most: 350 };

/** Whether some crop has so many chromosomes and so many Mb, less what a map's markers fail to reach. */
export function fitsCropInMb(chromosomes: number, total: number): boolean {
  return CROP_PRESETS.some(({ genome }) => {
    const share = genome?.chromosomes === chromosomes ? (total * genome.cmPerMb) / genome.mapCm : 0;
    return share > 0.75 && share < 1.15;
  });
}

/** The one unit in which chromosomes of this mean length suit the crop. Genetic maps differ more than genomes do. */
export function unitForCrop({ genome }: Crop, meanLength: number): 'cM' | 'Mb' | undefined {
  if (genome === null) return undefined;
  const ofMap = (meanLength * genome.chromosomes) / genome.mapCm;
  const [isCm, isMb] = [ofMap > 0.6 && ofMap < 1.8, ofMap * genome.cmPerMb > 0.7 && ofMap * genome.cmPerMb < 1.2];
  return isCm === isMb ? undefined : isCm ? 'cM' : 'Mb';
}
