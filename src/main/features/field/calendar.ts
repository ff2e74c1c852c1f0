import { NO_CALENDAR, type Timetable, timetableOf } from '../../../core/crop/calendar.ts';
import { NO_CROP } from '../../../core/crop/crop.ts';
import { SEASONS } from '../../project/kinds/field.ts';
import { SETTINGS } from '../../project/kinds/programme.ts';
import type { Records } from '../../project/records.ts';
import { countGenerations, crossesOfSeason, isCurrentSeason } from './seasons.ts';

/** With those that single-seed descent passed through unseen. */
export function generationsGrown(project: Records): number {
  return project.list(SEASONS).reduce((sum, { key }) => {
    const made = isCurrentSeason(project, key) ? [] : crossesOfSeason(project, key);
    return sum + Math.max(0, ...made.map(({ status, selfings = 0 }) => (status === 'failed' ? 0 : selfings)));
  }, countGenerations(project));
}

/** From the plants at hand, or from those of an earlier moment. */
export function projectTimetable(
  project: Records,
  generations: number = generationsGrown(project),
  moment: string = new Date().toISOString(),
): Timetable | null {
  const { crop, calendar = NO_CALENDAR } = project.read(SETTINGS);
  return timetableOf(crop ?? NO_CROP, calendar, generations, moment.slice(0, 10));
}
