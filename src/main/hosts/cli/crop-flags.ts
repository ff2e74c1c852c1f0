import { InvalidArgumentError, Option } from 'commander';
import { dateSchema } from '../../../core/crop/calendar.ts';
import { type Crop, type Fixing, FIXINGS, MOST_POLLINATIONS, NO_CROP, seasonSchema } from '../../../core/crop/crop.ts';
import { cropNamed } from '../../../core/crop/presets.ts';
import { numberBetween, wholeNumber } from './options.ts';

/** The flags that describe the crop, for plain files and for `project settings` alike. */
export interface CropFlags {
  /** False after `--no-crop`. */
  crop?: string | false;
  pollinations?: number;
  seedsPerPollination?: number;
  seedsPerSelf?: number;
  fixing?: Fixing;
  generationsPerYear?: number;
  seasons?: Crop['seasons'];
  start?: string;
}

export function date(text: string): string {
  if (!dateSchema.safeParse(text).success) throw new InvalidArgumentError('Give a date such as 2028-05-01.');
  return text;
}

function seasons(text: string): Crop['seasons'] {
  const listed = text.split(',').map((each) => ({ name: each.split('=')[0], month: Number(each.split('=')[1]) }));
  const { data } = seasonSchema.array().max(12).safeParse(listed);
  if (data === undefined) throw new InvalidArgumentError('Give names and months, as in "summer=5,winter nursery=11".');
  return data;
}

export function cropFlags(): Option[] {
  return [
    new Option('--crop <name>', 'such as soybean or wheat; sets the defaults of the flags below'),
    new Option('--pollinations <n>', 'hand pollinations in a season').argParser(wholeNumber(1, MOST_POLLINATIONS)),
    new Option('--seeds-per-pollination <x>', 'on average, those that fail included').argParser(
      numberBetween(0.01, 10_000),
    ),
    new Option('--seeds-per-self <n>', 'the most that one selfed plant gives').argParser(wholeNumber(1)),
    new Option('--fixing <way>', 'how lines are fixed').choices(FIXINGS),
    new Option('--generations-per-year <x>', '0.2 is five years a generation')
      .argParser(numberBetween(0.01, 12))
      .conflicts('seasons'),
    new Option('--seasons <list>', 'the months in which generations begin, as in summer=5,winter=11').argParser(
      seasons,
    ),
    new Option('--start <date>', 'when the plants at hand are crossed (default: today)').argParser(date),
  ].map((option) => option.helpGroup('Crop:'));
}

/** The crop that is named, or else the one that there was, with what the flags override. Null if there is none. */
export function cropOfFlags(flags: CropFlags, before: Crop | null = null): Crop | null {
  const { pollinations, seedsPerPollination, seedsPerSelf, fixing, generationsPerYear } = flags;
  const named = flags.crop === undefined ? before : flags.crop === false ? null : cropNamed(flags.crop);
  const pace = { generationsPerYear, seasons: generationsPerYear === undefined ? flags.seasons : [] };
  const stated = Object.entries({ pollinations, seedsPerPollination, seedsPerSelf, fixing, ...pace }).filter(
    ([, value]) => value !== undefined,
  );
  return stated.length === 0 ? named : { ...(named ?? NO_CROP), ...Object.fromEntries(stated) };
}
