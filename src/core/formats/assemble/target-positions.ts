/** Places what a target list gives in megabases, and the gene markers that it ties to a position. */
import { chromosomeKey, type GeneticMap, type MapEntry } from '../../genome/map.ts';
import { InputError } from '../../text/input-error.ts';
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

/** The target with its position in cM. A marker that the map has needs none of its own. */
export function inCentimorgans(listed: ListedTarget, files: readonly NamedContents[], map: GeneticMap): ListedTarget {
  const { megabases, ...target } = listed;
  const toCm = (chromosome: string, positionMb: number): number => {
    const positionCm = megabasesToCm(files, chromosome, positionMb);
    if (positionCm !== null) return positionCm;
    throw new InputError(
      { file: files.find(({ contents }) => contents.targets?.includes(listed))?.name, target: target.name },
      `Its position is in base pairs or megabases, and no map turns those into cM on chromosome ${chromosome}.`,
      'Give it in cM, name a marker, give a rate of cM per Mb, or import a map in both units first.',
    );
  };
  if (target.kind === 'interval') {
    if (megabases === undefined) return target;
    // A genetic map may run from the chromosome's other end.
    const [startCm, endCm] = megabases.map((each) => toCm(target.chromosome, each)).sort((a, b) => a - b);
    return { ...target, startCm, endCm };
  }
  const { position, ...atMarker } = target;
  if (position === undefined || isOnMap(target.marker, map)) return atMarker;
  if (megabases === undefined) return target;
  return { ...target, position: { ...position, positionCm: toCm(position.chromosome, megabases[0]) } };
}

/** The map, with the gene markers that it lacks and that targets tie to one of its chromosomes. */
export function withTiedMarkers(map: GeneticMap, targets: ListedTarget[], files: readonly NamedContents[]): GeneticMap {
  const tied = new Map<string, MapEntry>();
  for (const listed of map.entries.length === 0 ? [] : targets) {
    const target = listed.kind === 'interval' ? listed : inCentimorgans(listed, files, map);
    if (target.kind === 'interval' || target.position === undefined) continue;
    const { chromosome, positionCm } = target.position;
    const neighbour = map.entries.find((entry) => chromosomeKey(entry.chromosome) === chromosomeKey(chromosome));
    if (neighbour !== undefined)
      tied.set(target.marker, { marker: target.marker, chromosome: neighbour.chromosome, positionCm });
  }
  return tied.size === 0 ? map : { ...map, entries: [...map.entries, ...tied.values()] };
}
