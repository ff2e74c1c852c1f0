/** Samples in 96-well plates, filled column by column as an eight-channel pipette takes them. */
import { WELLS_PER_PLATE } from './prices.ts';

export const PLATE_ROWS = 'ABCDEFGH';
/** What labs call a well with no DNA: the no-template control. */
export const BLANK = 'NTC';
/** Of a plate's control wells, up to this many are blanks, and founders take the rest. */
const BLANKS = 2;

export interface Well {
  /** From 1. */
  plate: number;
  /** `A01` to `H12`. */
  well: string;
  id: string;
  content: 'plant' | 'founder' | 'blank';
}

export function wellName(place: number): string {
  return PLATE_ROWS[place % PLATE_ROWS.length] + String(Math.floor(place / PLATE_ROWS.length) + 1).padStart(2, '0');
}

/**
 * Each plate ends with its control wells. The founders show the lab where each allele's cluster lies: they take turns
 * in the control wells beyond the blanks, and those that find none follow the last plant while there is room.
 */
export function layOutPlates(plants: string[], founders: string[], controlWells: number): Well[] {
  const room = WELLS_PER_PLATE - controlWells;
  const plates = Math.ceil(plants.length / room);
  const forFounders = founders.length === 0 ? 0 : Math.max(0, controlWells - BLANKS);
  const samples = [...plants, ...founders.slice(plates * forFounders)];
  return Array.from({ length: plates }, (_, index): Well[] => {
    const at = (place: number, id: string, content: Well['content']): Well => ({
      plate: index + 1,
      well: wellName(place),
      id,
      content,
    });
    const own = samples
      .slice(index * room, (index + 1) * room)
      .map((id, place) => at(place, id, index * room + place < plants.length ? 'plant' : 'founder'));
    const controls = Array.from({ length: controlWells }, (_, turn) =>
      turn < forFounders
        ? at(room + turn, founders[(index * forFounders + turn) % founders.length], 'founder')
        : at(room + turn, BLANK, 'blank'),
    );
    return [...own, ...controls];
  }).flat();
}
