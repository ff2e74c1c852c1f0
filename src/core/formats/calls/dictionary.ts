import type { Grid } from '../text/grid.ts';

/** Numbers the distinct cells of a file by their bytes, so that each becomes a string once. */
export class Dictionary {
  readonly texts: string[] = [];
  private readonly grid: Grid;
  /** Open addressing. Each slot is an id plus one, or zero when free. */
  private slots: Int32Array = new Int32Array(1024);
  private readonly starts: number[] = [];
  private readonly lengths: number[] = [];

  constructor(grid: Grid) {
    this.grid = grid;
  }

  idOf(start: number, end: number): number {
    const slot = this.slotOf(start, end);
    const id = this.slots[slot] - 1;
    return id >= 0 ? id : this.add(slot, start, end);
  }

  /** Of a cell of the line that the grid split last. */
  idOfCell(cell: number): number {
    return this.idOf(this.grid.bounds[2 * cell], this.grid.bounds[2 * cell + 1]);
  }

  private slotOf(start: number, end: number): number {
    const { slots, starts, lengths } = this;
    const { bytes } = this.grid;
    const length = end - start;
    let hash = length;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    for (let slot = (hash ^ (hash >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] - 1;
      if (id < 0) return slot;
      if (lengths[id] !== length) continue;
      const known = starts[id];
      let same = 0;
      while (same < length && bytes[known + same] === bytes[start + same]) same++;
      if (same === length) return slot;
    }
  }

  private add(slot: number, start: number, end: number): number {
    this.starts.push(start);
    this.lengths.push(end - start);
    this.slots[slot] = this.texts.push(this.grid.cellBetween(start, end));
    if (4 * this.texts.length > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length);
      this.starts.forEach((from, id) => (this.slots[this.slotOf(from, from + this.lengths[id])] = id + 1));
    }
    return this.texts.length - 1;
  }
}
