import type { ReadContext } from '../format.ts';

/** Axiom names each sample after its .CEL file, and the names outlast turning the table round or editing it. */
export const CEL_ENDING = /\.CEL([_ ]call[_ ]code)?$|[_ ]call[_ ]code$/i;

/** A name that the other files write in full keeps its ending. */
export function withoutCelEndings({ notes, knownPlants }: ReadContext, names: string[]): string[] {
  const example = names.find((name) => CEL_ENDING.test(name));
  if (example === undefined || names.some((name) => CEL_ENDING.test(name) && knownPlants.has(name))) return names;
  notes.state(
    'Plant names',
    `Such as ${example.replace(CEL_ENDING, '')}`,
    `The file has ${example}, after Axiom's .CEL file.`,
  );
  return names.map((name) => name.replace(CEL_ENDING, ''));
}
