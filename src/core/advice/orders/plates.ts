/** Samples in 96-well plates, filled column by column as an eight-channel pipette takes them. */
import { z } from 'zod';
import type { Batch } from '../../population/programme.ts';
import { ORDER_STAGES, type OrderStage, WELLS_PER_PLATE } from './prices.ts';

export const PLATE_ROWS = 'ABCDEFGH';
/** What labs call a well with no DNA: the no-template control. */
const BLANK = 'NTC';
/** Of a plate's control wells, up to this many are blanks, and founders take the rest. */
const BLANKS = 2;

const wellSchema = z.object({
  plate: z.int().min(1),
  /** `A01` to `H12`. */
  well: z.string(),
  id: z.string(),
  content: z.enum(['plant', 'founder', 'blank']),
});
export type Well = z.infer<typeof wellSchema>;

/** Plates as a sample list gave them. Leaves may be in the wells, so none moves or is used again. */
export const keptLayoutSchema = z.object({
  stage: z.enum(ORDER_STAGES),
  /** How many imports the project had. A plant that is in a later one has come back from the lab. */
  imports: z.int().min(0),
  wells: z.array(wellSchema),
});
export type KeptLayout = z.infer<typeof keptLayoutSchema>;

/** The latest layout that holds any of these plants, unless they have come back from the lab since. */
export function keptWellsOf(layouts: KeptLayout[], batches: Batch[], stage: OrderStage, plants: string[]): Well[] {
  const asked = new Set(plants);
  const isAsked = ({ id, content }: Well): boolean => content === 'plant' && asked.has(id);
  const { wells = [], imports = 0 } =
    layouts.findLast((each) => each.stage === stage && each.wells.some(isAsked)) ?? {};
  const back = new Set(stage === 'targets' ? [] : batches.slice(imports).flatMap(({ table }) => table.samples));
  return wells.some((well) => isAsked(well) && back.has(well.id)) ? [] : wells;
}

export function wellName(place: number): string {
  return PLATE_ROWS[place % PLATE_ROWS.length] + String(Math.floor(place / PLATE_ROWS.length) + 1).padStart(2, '0');
}

const WELL_NAMES = Array.from({ length: WELLS_PER_PLATE }, (_, place) => wellName(place));

/**
 * Each plate ends with its control wells. The founders show the lab where each allele's cluster lies: they take turns
 * in the control wells beyond the blanks, and those that find none follow the last plant while there is room. The
 * `kept` wells stay as they are, and other plants follow them.
 */
export function layOutPlates(plants: string[], founders: string[], controlWells: number, kept: Well[] = []): Well[] {
  const placed = new Set(kept.map(({ id }) => id));
  const waiting = plants.filter((id) => !placed.has(id));
  const room = WELLS_PER_PLATE - controlWells;
  const forFounders = founders.length === 0 ? 0 : Math.max(0, controlWells - BLANKS);
  const wells = [...kept];
  let plate = kept.reduce((last, well) => Math.max(last, well.plate), 0);
  const put = (well: string, id: string | undefined, content: Well['content']): void => {
    if (id !== undefined) wells.push({ plate, well, id, content });
  };
  const used = new Set(kept.flatMap((each) => (each.plate === plate ? each.well : [])));
  for (const well of plate === 0 ? [] : WELL_NAMES) if (!used.has(well)) put(well, waiting.shift(), 'plant');
  const following = founders.slice(Math.ceil(waiting.length / room) * forFounders);
  for (let turn = 0; waiting.length > 0;) {
    plate++;
    WELL_NAMES.forEach((well, place) => {
      if (place >= room + forFounders) put(well, BLANK, 'blank');
      else if (place >= room) put(well, founders[turn++ % founders.length], 'founder');
      else if (waiting.length > 0) put(well, waiting.shift(), 'plant');
      else put(well, following.shift(), 'founder');
    });
  }
  return wells.sort((a, b) => a.plate - b.plate || WELL_NAMES.indexOf(a.well) - WELL_NAMES.indexOf(b.well));
}

/** These plants' wells, and the controls of their plates. */
export function wellsOf(plants: string[], layout: Well[]): Well[] {
  const sent = new Set(plants);
  const isSent = ({ id, content }: Well): boolean => content === 'plant' && sent.has(id);
  const plates = new Set(layout.filter(isSent).map(({ plate }) => plate));
  return layout.filter((well) => (well.content === 'plant' ? isSent(well) : plates.has(well.plate)));
}
