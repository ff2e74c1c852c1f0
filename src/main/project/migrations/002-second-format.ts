/** The tables stay as they are. What format 1 left unsaid, and format 2 would take otherwise, is written out. */
import type { Records } from '../records.ts';
import { convertDocuments, readDocument, storeDocument } from './documents.ts';

interface Import {
  kind: string;
  batch: string | null;
  choices: { cmPerMb?: number };
  contents: string;
  foundParents?: string | null;
}

interface Edit {
  key: string;
  position: number;
  after: string | null;
}

/** A project without a goal aimed at the ideal plant. It still does, at every point of its history. */
function writeOutGoal(records: Records): void {
  const goal = storeDocument(records, { recipient: null, donors: [], targets: [], background: 'all', windowCm: 0 });
  records.run(`INSERT OR IGNORE INTO records VALUES ('goal', '', 1, ?)`, goal);
  records.run(
    `UPDATE edits SET before = coalesce(before, ?), after = coalesce(after, ?) WHERE kind = 'goal'`,
    ...[goal, goal],
  );
}

/** For each import's document, the place of the generation that it joined as a further plate. */
function placesOfLatePlates(records: Records): Map<string, number> {
  const places = new Map<string, number>();
  const present = new Map<string, { batch: string | null; place: number }>();
  const sql = `SELECT key, position, after FROM edits WHERE kind = 'import' ORDER BY change, position`;
  for (const { key, position, after } of records.rows<Edit>(sql)) {
    present.delete(key);
    if (after === null) continue;
    const { batch } = readDocument<Import>(records, after);
    const joined = [...present.values()].find((each) => batch !== null && each.batch === batch)?.place;
    if (joined !== undefined && !places.has(after) && joined < position) places.set(after, joined);
    present.set(key, { batch, place: places.get(after) ?? position });
  }
  return places;
}

function convertImports(records: Records): void {
  const places = placesOfLatePlates(records);
  convertDocuments<Import>(records, 'import', (old, hash) => {
    const { cmPerMb } = old.choices;
    const read = cmPerMb === undefined ? {} : readDocument<{ map?: unknown }>(records, old.contents);
    return {
      ...old,
      place: places.get(hash),
      // Maps were merged, marker by marker.
      ...(old.kind === 'map' && { addsToMap: true }),
      // The first release kept a map's rate only among its reading choices.
      ...(read.map !== undefined && { contents: storeDocument(records, { cmPerMb, ...read }) }),
    };
  });
}

export function secondFormat(records: Records): void {
  writeOutGoal(records);
  convertImports(records);
}
