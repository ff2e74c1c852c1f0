import type { Goal, Recipient } from '../../goal/goal.ts';
import { withElites } from '../../goal/recipients.ts';
import { nameResolver } from '../../text/names.ts';
import type { Programme } from '../../population/programme.ts';
import { InputError } from '../../text/input-error.ts';
import type { ListedTarget, NamedContents } from '../input-file.ts';
import { type GoalOptions, statedOptions } from '../../goal/options.ts';
import { assembleMap } from './map.ts';
import { inCentimorgans } from './target-positions.ts';
import { EVENT_ALLELE, eventWordMeaning } from '../calls/codes.ts';

export interface GoalChoices extends Partial<GoalOptions> {
  recipient?: string | null;
  recipients?: Recipient[];
  donors?: string[];
}

function plantsOf(programme: Programme): string[] {
  const implied = programme.batches.some((batch) => batch.table.allelesNameFounders) ? ['A', 'B'] : [];
  return [
    ...programme.batches.flatMap((batch) => batch.table.samples),
    ...programme.pedigree.flatMap(({ id, parent1, parent2 }) => [id, parent1 ?? id, parent2 ?? id]),
    ...implied,
  ];
}

/** The recipient and donors that were chosen, or else those that a file names. */
function foundersOf(
  files: readonly NamedContents[],
  plants: string[],
  choices: GoalChoices,
): Pick<Goal, 'recipient' | 'donors'> {
  const spellingOf = nameResolver(plants);
  const spelled = (name: string): string => spellingOf(name) ?? name;
  const named = choices.recipient ?? files.findLast((file) => file.contents.recipient)?.contents.recipient;
  const recipient = named === undefined ? null : spelled(named);
  const donors = choices.donors?.length ? choices.donors : files.flatMap((file) => file.contents.donors ?? []);
  return { recipient, donors: [...new Set(donors.map(spelled))].filter((donor) => donor !== recipient) };
}

/** Alleles are held in capitals, but a table built in another way may not, so the marker's own spelling decides. */
function alleleSpelling(programme: Programme, marker: string, allele: string): string {
  const alleles = programme.batches.flatMap(({ table }) => {
    const calls = table.callsOfMarker[table.markers.indexOf(marker)] ?? [];
    return calls.flatMap((call) => [call.first, call.second ?? call.first]);
  });
  const spellingOf = nameResolver(alleles);
  // Lists often give the call that is wanted, TT or Homo, for its allele.
  const meaning = alleles.includes(EVENT_ALLELE) || alleles.includes('-') ? eventWordMeaning(allele) : undefined;
  const ofEvent = meaning && (meaning === 'zero' || meaning === 'absent' ? '-' : EVENT_ALLELE);
  const single = /^(.)\1$/i.test(allele)
    ? (spellingOf(allele[0]) ?? (alleles.every((each) => each.length === 1) ? allele[0].toUpperCase() : undefined))
    : undefined;
  return spellingOf(allele) ?? ofEvent ?? single ?? allele;
}

/**
 * A target file's targets under the programme's own names. OptiMAS's allele letters and Flapjack's RP and DP become
 * founders. `files` are all the files of the programme.
 */
export function assembleTargets(
  targetFile: NamedContents,
  files: readonly NamedContents[],
  programme: Programme,
  choices: GoalChoices = {},
): ListedTarget[] {
  const plants = plantsOf(programme);
  const { recipient, donors } = foundersOf(files, plants, choices);
  const spellingOf = nameResolver(plants);
  const { entries } = programme.map;
  const markerOf = nameResolver(
    entries.length > 0 ? entries.map((entry) => entry.marker) : programme.batches.flatMap(({ table }) => table.markers),
  );
  const aliases = Map.groupBy(
    files.flatMap((file) => file.contents.founderAliases ?? []),
    ([alias]) => alias,
  );
  const foundersCalled = (source: string, target: string): string[] => {
    const standsFor = aliases.get(source);
    if (standsFor !== undefined) return standsFor.map(([, founder]) => founder);
    const plant = spellingOf(source);
    if (plant !== undefined) return [plant];
    if (/^(RP|DP)$/i.test(source)) {
      const [role, founders] = /^RP$/i.test(source) ? ['recipient', recipient ? [recipient] : []] : ['donor', donors];
      if (founders.length > 0) return founders;
      const cause = `Its source is ${source}, the ${role}, but no ${role} is named.`;
      throw new InputError({ file: targetFile.name, target }, cause, `Name the ${role} first.`);
    }
    // A founder's own name may hold a slash, so a list is split only where the whole is no plant.
    const parts = source.split(/\s*[/;|,+]\s*|\s+or\s+/).filter((part) => part !== '');
    return parts.length > 1 ? parts.flatMap((part) => foundersCalled(part, target)) : [source];
  };
  const sourcesOf = ({ name, sources }: { name: string; sources: string[] }): string[] => [
    ...new Set(sources.flatMap((source) => foundersCalled(source, name))),
  ];
  const listed = targetFile.contents.targets ?? [];
  // The programme's own map may hold markers that only the targets place.
  const map = listed.some((target) => 'position' in target) ? assembleMap(files) : programme.map;
  return listed.map((each) => {
    const target = inCentimorgans(each, files, map);
    if (target.kind === 'interval') return { ...target, sources: sourcesOf(target) };
    const marker = markerOf(target.marker) ?? target.marker;
    const name = target.name === target.marker ? marker : target.name;
    return target.kind === 'allele'
      ? { ...target, name, marker, allele: alleleSpelling(programme, marker, target.allele) }
      : { ...target, name, marker, sources: sourcesOf(target) };
  });
}

/** What a goal wants and what it avoids, as the one list that a file holds. */
export function listTargets({ targets, avoid = [] }: Pick<Goal, 'targets' | 'avoid'>): ListedTarget[] {
  return [...targets, ...avoid.map((target) => ({ ...target, avoid: true as const }))];
}

export function sortTargets(listed: ListedTarget[]): Pick<Goal, 'targets' | 'avoid'> {
  const avoid = listed.flatMap(({ avoid: isAvoided, ...target }) => (isAvoided ? target : []));
  return { targets: listed.filter((target) => !target.avoid), ...(avoid.length > 0 && { avoid }) };
}

/**
 * The goal, with the targets of `targetFile` or else of the last file that holds any (an OptiMAS map). It tolerates
 * only what `choices` state.
 */
export function assembleGoal(
  files: readonly NamedContents[],
  programme: Programme,
  choices: GoalChoices,
  targetFile: NamedContents | undefined = files.findLast((file) => file.contents.targets?.length),
): Goal {
  const plants = plantsOf(programme);
  const [founders, spellingOf] = [foundersOf(files, plants, choices), nameResolver(plants)];
  const recipients = choices.recipients?.map((each) => ({ ...each, name: spellingOf(each.name) ?? each.name }));
  const spelled = (id: string): string => spellingOf(id) ?? id;
  const goal: Goal = {
    ...founders,
    ...(recipients && { recipients }),
    ...sortTargets(targetFile === undefined ? [] : assembleTargets(targetFile, files, programme, choices)),
    background: founders.recipient === null ? 'none' : 'all',
    windowCm: 0,
    ...statedOptions(choices),
    ...(choices.keptParents && { keptParents: choices.keptParents.map(spelled) }),
    ...(choices.cytoplasm && { cytoplasm: spelled(choices.cytoplasm) }),
  };
  return choices.elites ? withElites(goal, choices.elites.map(spelled)) : goal;
}
