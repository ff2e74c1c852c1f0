/** The tables stay as they are. What format 1 left unsaid, and format 2 would take otherwise, is written out. */
import { loadFile } from '../original-files.ts';
import type { Records } from '../records.ts';
import { convertDocuments, readDocument, storeDocument } from './documents.ts';

interface Import {
  kind: string;
  batch: string | null;
  choices: { cmPerMb?: number; mapUnit?: string };
  original: { sha256: string } | null;
  contents: string;
  placedMarkers: number;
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

/** The first release kept a map's rate only among its reading choices, where a map in cM can have one too. */
function contentsWithRate(records: Records, { choices, contents, original }: Import): string {
  const { cmPerMb, mapUnit = '' } = choices;
  if (cmPerMb === undefined || original === null) return contents;
  const read = readDocument<object>(records, contents);
  if (!('map' in read) || ['cmPerMb', 'anchors', 'mapIsOfFractions'].some((part) => part in read)) return contents;
  const headings = (): string => Buffer.from(loadFile(records, original.sha256).subarray(0, 300)).toString('latin1');
  const isGenetic = /(?<![a-z])cm(?![a-z])|morgan/i.test(mapUnit || headings());
  return isGenetic ? contents : storeDocument(records, { ...read, cmPerMb });
}

function convertImports(records: Records): void {
  const places = placesOfLatePlates(records);
  convertDocuments<Import>(records, 'import', ({ foundParents: _, ...old }, hash) => ({
    ...old,
    contents: contentsWithRate(records, old),
    place: places.get(hash),
    // Maps were merged, marker by marker.
    ...((old.kind === 'map' || (old.batch === null && old.placedMarkers > 0)) && { addsToMap: true }),
  }));
}

/**
 * Plants now find their parents among the crosses at every read. Those whose cross was removed after they had found it
 * keep their parents as a record of their own.
 */
function keepFoundParents(records: Records): void {
  const present = <Value>(kind: string): Value[] =>
    records
      .rows<{ document: string }>('SELECT document FROM records WHERE kind = ?', kind)
      .map(({ document }) => readDocument<Value>(records, document));
  const plain = (label: string): string => label.toLowerCase().replace(/[\s_.-]+/g, '-');
  const labels = present<{ family: string; pollinations: { id: string }[] }>('cross').flatMap((cross) =>
    [cross.family, ...cross.pollinations.map(({ id }) => id)].map(plain),
  );
  const found = present<Import>('import').flatMap(({ foundParents }) =>
    foundParents ? readDocument<{ id: string }[]>(records, foundParents) : [],
  );
  for (const entry of found) {
    if (labels.includes(/^(?:cw[\da-f]{6}-)?(.+)-\d+$/.exec(plain(entry.id))?.[1] ?? '')) continue;
    records.run(`INSERT OR IGNORE INTO records VALUES ('parents', ?, 0, ?)`, entry.id, storeDocument(records, entry));
  }
}

/** A scenario no longer has a tolerance of its own. The name of one whose figures were made with any says so. */
function dropResidualDonor(records: Records): void {
  for (const kind of ['saved-plan', 'scheme']) {
    convertDocuments<{ name?: string }>(records, kind, (old) => {
      let most = 0;
      const converted = JSON.parse(JSON.stringify(old), (field, value) => {
        if (field !== 'residualDonor') return value;
        most = Math.max(most, value);
      });
      if (most === 0 || old.name === undefined) return converted;
      return { ...converted, name: `${old.name.slice(0, 170)} (${+(100 * most).toFixed(2)}% donor tolerated)` };
    });
  }
}

export function secondFormat(records: Records): void {
  writeOutGoal(records);
  keepFoundParents(records);
  convertImports(records);
  dropResidualDonor(records);
  // The default was stored with every other setting. It now is to estimate the rate.
  convertDocuments<{ errorRate: number }>(records, 'settings', (old) =>
    old.errorRate === 0.005 ? { ...old, errorRate: null } : old,
  );
}
