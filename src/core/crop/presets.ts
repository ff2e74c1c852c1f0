/**
 * Map figures are from Brazier and Glémin 2022 (doi:10.1371/journal.pgen.1010141), but for chickpea
 * (doi:10.1007/s10681-010-0157-4 and doi:10.1038/nbt.2491) and durum (doi:10.1007/s00122-012-1939-y). The others have
 * no source: they are starting values, for the breeder to replace.
 */
import { InputError } from '../text/input-error.ts';
import { type Crop, NO_CROP } from './crop.ts';

function preset(
  name: string,
  [chromosomes, mapCm, cmPerMb]: number[],
  [pollinations, seedsPerPollination, takeRate, seedsPerSelf, generationsPerYear]: number[],
  others: Partial<Crop> = {},
): Crop {
  const yields = { pollinations, seedsPerPollination, takeRate, seedsPerSelf: seedsPerSelf || null };
  return { ...NO_CROP, name, genome: { chromosomes, mapCm, cmPerMb }, ...yields, generationsPerYear, ...others };
}

const OUTCROSSING_CLONE = { selfs: false, clonal: true };
const DOUBLED = { fixing: 'dh' } as const;

export const CROP_PRESETS: Crop[] = [
  preset('apple', [17, 1270, 1.95], [300, 2, 0.4, 0, 0.2], OUTCROSSING_CLONE),
  preset('barley', [7, 1112, 0.243], [30, 10, 0.8, 200, 2], DOUBLED),
  preset('canola', [19, 2209, 2.58], [60, 10, 0.8, 1000, 2], DOUBLED),
  preset('cassava', [18, 2412, 4.65], [300, 1, 0.5, 0, 0.5], OUTCROSSING_CLONE),
  preset('chickpea', [8, 653, 0.884], [100, 0.4, 0.3, 60, 2]),
  preset('common bean', [11, 1036, 2.01], [50, 2, 0.5, 60, 3]),
  preset('cotton', [26, 4420, 1.98], [30, 15, 0.6, 250, 2]),
  preset('cowpea', [11, 837, 1.77], [40, 4, 0.5, 150, 3]),
  preset('durum', [14, 3059, 0.235], [30, 10, 0.8, 150, 2], DOUBLED),
  preset('maize', [10, 1780, 0.845], [20, 200, 0.9, 300, 2]),
  preset('potato', [12, 883, 1.22], [30, 50, 0.5, 0, 1], OUTCROSSING_CLONE),
  preset('rice', [12, 1650, 4.42], [20, 20, 0.8, 500, 2]),
  preset('sorghum', [10, 1591, 2.33], [20, 25, 0.8, 1000, 2]),
  preset('soybean', [20, 2924, 3.08], [40, 1.5, 0.6, 200, 2]),
  preset('tomato', [12, 1375, 1.7], [20, 40, 0.7, 1000, 2]),
  preset('wheat', [21, 2842, 0.202], [30, 12, 0.8, 200, 2], DOUBLED),
];

const OTHER_NAMES = new Map(
  Object.entries({
    'bread wheat': 'wheat',
    'durum wheat': 'durum',
    bean: 'common bean',
    corn: 'maize',
    rapeseed: 'canola',
    'oilseed rape': 'canola',
    soy: 'soybean',
    soya: 'soybean',
  }),
);

const AUTOPOLYPLOIDS = ['alfalfa', 'lucerne', 'sugarcane', 'sweet potato', 'sweetpotato', 'tetraploid potato', 'leek'];

export function cropNamed(text: string): Crop {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ');
  const found = CROP_PRESETS.find((crop) => crop.name === (OTHER_NAMES.get(name) ?? name));
  if (found !== undefined) return found;
  if (AUTOPOLYPLOIDS.includes(name)) {
    throw new InputError(
      {},
      `The crop ${name} is an autopolyploid: each chromosome has more than one partner to pair with.`,
      'Crosswise serves diploids, and polyploids that inherit as diploids, such as wheat.',
    );
  }
  const names = CROP_PRESETS.map((crop) => crop.name).join(', ');
  throw new InputError({}, `There is no preset for "${text}".`, `Start from the nearest of ${names}.`);
}
