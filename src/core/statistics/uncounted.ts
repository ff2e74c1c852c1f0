/** The plants of an import that its generation's figures leave out, by reason. Each has only one. */
export interface Uncounted {
  founders: number;
  /** Of the latest generation only. */
  dead: number;
  /** Of the latest generation only: their field notes break a requirement. */
  ruledOut: number;
  excluded: number;
  /** Plants of an older generation that were genotyped again. */
  rerun: number;
}

interface Counting {
  counted: string[];
  /** The project's plants that are not excluded. */
  kept: string[];
  founders: string[];
  dead: string[];
  ruledOut: string[];
}

export function uncountedOf(imported: Set<string>, counting: Counting): Uncounted {
  const [counted, kept, founders] = [counting.counted, counting.kept, counting.founders].map((ids) => new Set(ids));
  const [dead, ruledOut] = [new Set(counting.dead), new Set(counting.ruledOut)];
  const uncounted = { founders: 0, dead: 0, ruledOut: 0, excluded: 0, rerun: 0 };
  for (const id of imported) {
    if (counted.has(id)) continue;
    if (!kept.has(id)) uncounted.excluded++;
    else if (founders.has(id)) uncounted.founders++;
    else uncounted[dead.has(id) ? 'dead' : ruledOut.has(id) ? 'ruledOut' : 'rerun']++;
  }
  return uncounted;
}
