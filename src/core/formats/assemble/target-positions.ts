/** Places what a target list gives in megabases, and the gene markers that it ties to a position. */
import { chromosomeKey, type GeneticMap, type MapEntry } from '../../genome/map.ts';
import type { Goal, Target } from '../../goal/goal.ts';
import { nameResolver } from '../../text/names.ts';
import type { ListedTarget, NamedContents } from '../input-file.ts';
import { interpolate } from './interpolate.ts';

/** By the latest map in both units, or else by the rate that a map was read with. Null if there is neither. */
export function megabasesToCm(files: readonly NamedContents[], chromosome: string, positionMb: number): number | null {
  const place = { marker: '', chromosome, positionBp: positionMb * 1e6 };
  const contents = files.map((file) => file.contents);
  const latestFirst = [...contents.filter(({ table }) => table), ...contents.filter(({ table }) => !table)].reverse();
  for (const { anchors = [], cmPerMb } of latestFirst) {
    const positionCm = interpolate([place], anchors)[0]?.positionCm ?? (cmPerMb && cmPerMb * positionMb);
    if (positionCm !== undefined) return Number(positionCm.toPrecision(12));
  }
  return null;
}

function isOnMap(marker: string, { entries }: GeneticMap): boolean {
  return nameResolver(entries.map((entry) => entry.marker))(marker) !== undefined;
}

/** The first and last position that a target gives. None if it only names a marker. */
function placeOf(target: ListedTarget): { chromosome: string; bounds: [number, number] } | undefined {
  if (target.megabases !== undefined) return undefined;
  if (target.kind === 'interval') return { chromosome: target.chromosome, bounds: [target.startCm, target.endCm] };
  return (
    target.position && {
      chromosome: target.position.chromosome,
      bounds: [target.position.positionCm, target.position.positionCm],
    }
  );
}

/**
 * Where a list gives no unit and the map is physical, the list's positions are in the map's unit or in Mb, provided
 * that they then lie on its chromosomes. `megabases` is how many Mb one of them makes, or null if they stay cM.
 */
export function bareUnitOf(
  list: NamedContents,
  files: readonly NamedContents[],
): { megabases: number | null; warning: string } | undefined {
  const mapFile = files.findLast(
    ({ contents }) => contents.table === undefined && (contents.physicalUnit ?? contents.map),
  );
  const { physicalUnit, physical = [], map, cmPerMb = 1 } = mapFile?.contents ?? {};
  if (!list.contents.targetsLackUnit || physicalUnit === undefined) return undefined;
  const places = (list.contents.targets ?? []).flatMap((target) => placeOf(target) ?? []);
  if (places.length === 0) return undefined;
  const mapped = [
    ...physical.map(({ chromosome, positionBp }) => ({ chromosome, mb: positionBp / 1e6 })),
    ...(map?.entries ?? []).map(({ chromosome, positionCm }) => ({ chromosome, mb: positionCm / cmPerMb })),
  ];
  const ends = new Map<string, number>();
  for (const { chromosome, mb } of mapped) ends.set(chromosome, Math.max(mb, ends.get(chromosome) ?? 0));
  const endOf = (name: string): number =>
    Math.max(...[...ends].map(([each, mb]) => (chromosomeKey(each) === chromosomeKey(name) ? mb : 0)));
  const isKb = physicalUnit === 'kb' && places.some(({ bounds }) => bounds[1] > 1000);
  const [unit, megabases] = isKb ? ['kb', 1e-3] : ['Mb', 1];
  const fits = places.every(({ chromosome, bounds }) => bounds[1] * megabases <= 1.2 * endOf(chromosome));
  const taken = fits
    ? `so they are taken as ${unit}`
    : `but they reach past its chromosomes as ${unit}, so they are taken as cM`;
  return {
    megabases: fits ? megabases : null,
    warning: `${list.name}: No heading gives the unit of its positions. The map is in ${physicalUnit}, ${taken}. To be sure, head them with their unit, as in start_cM or start_Mb.`,
  };
}

function megabasesOf(listed: ListedTarget, files: readonly NamedContents[]): ListedTarget['megabases'] {
  const list = files.find(({ contents }) => contents.targets?.includes(listed));
  const [place, scale] = [placeOf(listed), list && bareUnitOf(list, files)?.megabases];
  return place && scale ? [place.bounds[0] * scale, place.bounds[1] * scale] : listed.megabases;
}

/** A target that was given in Mb, with its positions in cM as these files have them. */
function onMaps<Given extends Target>(given: Given, files: readonly NamedContents[]): Given {
  const { awaitsMap: _, ...target }: Target = given;
  const chromosome = target.kind === 'interval' ? target.chromosome : target.position?.chromosome;
  if (target.megabases === undefined || chromosome === undefined) return given;
  const ends = target.megabases.map((each) => megabasesToCm(files, chromosome, each));
  // A genetic map may run from the chromosome's other end.
  const [startCm, endCm] = ends.map((end) => end ?? 0).sort((a, b) => a - b);
  const place = target.kind === 'interval' ? { startCm, endCm } : { position: { chromosome, positionCm: startCm } };
  return { ...target, ...place, ...(ends.includes(null) && { awaitsMap: true }) } as Given;
}

export function goalOnMaps(goal: Goal, files: readonly NamedContents[]): Goal {
  const placed = (targets: Target[]): Target[] => targets.map((target) => onMaps(target, files));
  return { ...goal, targets: placed(goal.targets), ...(goal.avoid && { avoid: placed(goal.avoid) }) };
}

/** The target with its position in cM, beside any in Mb. A marker that the map has needs none of its own. */
export function inCentimorgans(listed: ListedTarget, files: readonly NamedContents[], map: GeneticMap): ListedTarget {
  if (listed.kind !== 'interval' && (listed.position === undefined || isOnMap(listed.marker, map))) {
    const { position: _position, megabases: _megabases, awaitsMap: _awaitsMap, ...atMarker } = listed;
    return atMarker;
  }
  const megabases = megabasesOf(listed, files);
  return megabases === undefined ? listed : onMaps({ ...listed, megabases }, files);
}

/** The map, with the gene markers that it lacks and that targets tie to one of its chromosomes. */
export function withTiedMarkers(map: GeneticMap, targets: ListedTarget[], files: readonly NamedContents[]): GeneticMap {
  const tied = new Map<string, MapEntry>();
  for (const listed of map.entries.length === 0 ? [] : targets) {
    const target = listed.kind === 'interval' ? listed : inCentimorgans(listed, files, map);
    if (target.kind === 'interval' || target.position === undefined || target.awaitsMap) continue;
    const { chromosome, positionCm } = target.position;
    const neighbour = map.entries.find((entry) => chromosomeKey(entry.chromosome) === chromosomeKey(chromosome));
    if (neighbour !== undefined)
      tied.set(target.marker, { marker: target.marker, chromosome: neighbour.chromosome, positionCm });
  }
  return tied.size === 0 ? map : { ...map, entries: [...map.entries, ...tied.values()] };
}
