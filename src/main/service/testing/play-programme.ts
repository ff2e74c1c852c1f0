/** A breeder who does exactly what the crossing plan says, through the calls that the window makes. */
import { callsToRetest } from '../../../core/advice/retests.ts';
import { progenyIds } from '../../../core/field/field-cross.ts';
import { csvText } from '../../../core/formats/export/csv.ts';
import { writeGenotypes } from '../../../core/formats/export/genotypes.ts';
import { mapTable } from '../../../core/formats/export/lists.ts';
import type { CallTable } from '../../../core/genome/calls.ts';
import type { MapEntry } from '../../../core/genome/map.ts';
import { trueDrag, trueRpp } from '../../../core/simulation/testing/truth.ts';
import type { StackingProblem } from '../../../core/simulation/examples/stacking.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../../../core/simulation/lab.ts';
import type { Random } from '../../../core/genome/random.ts';
import type { LabModel } from '../../../core/simulation/scenario.ts';
import type { OfferedFile } from '../../../shared/api/imports.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import { inputsOf } from '../../project/inputs.ts';
import type { Service } from '../service.ts';

export interface Play {
  plants: number;
  lab: LabModel & LabQuality;
  mostGenerations: number;
  random: Random;
}

const RETEST_ROUNDS = 2;
const fileOf = (name: string, table: CallTable) => ({ name, bytes: writeGenotypes(table, 'csv').bytes });

const offered = (name: string, text: string): OfferedFile => ({ name, bytes: Buffer.from(text) });

async function importFiles(
  service: Service,
  files: OfferedFile[],
  choices: { retest?: true; again?: true } = {},
): Promise<void> {
  const { previewId, problem, files: read } = await service.call('imports.preview', { files });
  if (previewId === null) throw new Error(problem ?? read.map(({ error }) => error).join());
  await service.call('imports.commit', { previewId, ...choices });
}

/** By the true genome alone: every gene fixed, its drag within the window, and the RPP. */
function isTrulyFinished({ field, goal }: StackingProblem, id: string): boolean {
  const { recipient, windowCm, minRpp } = goal;
  const alleles = field.allelesOf(id);
  const isDone = ({ marker }: MapEntry, at: number): boolean =>
    !marker.startsWith('Gene') ||
    (alleles.every((haplotype) => haplotype[at] === 'G') &&
      (recipient === null || Object.values(trueDrag(field, id, recipient, marker)).every((cm) => cm <= windowCm)));
  return field.markers.every(isDone) && (recipient === null || trueRpp(field, id, recipient) >= (minRpp ?? 0));
}

export async function startProgramme(
  service: Service,
  name: string,
  { field, goal }: StackingProblem,
  play: Play,
): Promise<void> {
  await service.call('project.create', { name });
  const founders = fileOf('founders.csv', genotype(field, field.founderIds, FLAWLESS_LAB, play.random));
  await importFiles(service, [founders, offered('map.csv', csvText(mapTable(field.map)))]);
  await service.call('goal.set', goal);
  await service.call('crossingPlan.setSettings', { totalPlants: play.plants });
}

async function proposeAfterRetests(service: Service, { field }: StackingProblem, { lab, random }: Play) {
  let proposal = await service.call('crossingPlan.propose', undefined);
  for (
    let round = RETEST_ROUNDS, left = lab.retests;
    round > 0 && left > 0 && proposal.plan.crosses.length > 0;
    round--
  ) {
    // The forecast's lab retests a set number of calls, where an order weighs each against its price.
    const inference = analysisOf(inputsOf(service.context.projects.current())).inference();
    const wanted = callsToRetest(inference, proposal.plan.crosses, Math.ceil(left / round));
    if (wanted.length === 0) break;
    const markers = [...new Set(wanted.map(({ marker }) => marker))];
    const rows = [...Map.groupBy(wanted, ({ plant }) => plant)].map(([plant, own]) => [
      plant,
      ...markers.map((marker) => {
        if (!own.some((retest) => retest.marker === marker)) return '';
        const site = field.markers.findIndex((each) => each.marker === marker);
        const { codes, callsOfMarker } = genotype(field, [plant], lab, random, [site]);
        const call = callsOfMarker[0][codes[0] - 1];
        return call === undefined ? '' : `${call.first}/${call.second}`;
      }),
    ]);
    left -= wanted.length;
    if (rows.every(([, ...calls]) => calls.every((call) => call === ''))) continue;
    const file = offered(`${proposal.season} retest ${round}.csv`, csvText({ header: ['id', ...markers], rows }));
    await importFiles(service, [file], { retest: true, again: true });
    proposal = await service.call('crossingPlan.propose', undefined);
  }
  return proposal;
}

/** The generation in which Overview said to stop, the F1 being 1; null if it never did. F1s are not genotyped. */
export async function playProgramme(
  service: Service,
  problem: StackingProblem,
  play: Play,
): Promise<{ generations: number; trulyMet: boolean } | null> {
  const { field } = problem;
  for (let generation = 1; generation <= play.mostGenerations; generation++) {
    const { plan, season, revision } = await proposeAfterRetests(service, problem, play);
    if (plan.crosses.length === 0) return null;
    await service.call('crossingPlan.accept', { season, revision });
    const { seasons } = await service.call('field.record', undefined);
    const crosses = seasons[seasons.length - 1].crosses.filter(({ plants }) => plants > 0);
    for (const { family } of crosses) await service.call('field.updateCross', { family, status: 'made' });
    const ids = crosses.flatMap((cross) => field.cross(cross.female, cross.male, progenyIds(cross), play.random));
    if ((await service.call('field.untestedF1s', undefined)).length > 0)
      await service.call('field.keepUntestedF1s', undefined);
    else await importFiles(service, [fileOf(`${season}.csv`, genotype(field, ids, play.lab, play.random))]);
    const stop = (await service.call('overview.latest', undefined)).at(-1)?.stop;
    if (stop) return { generations: generation, trulyMet: isTrulyFinished(problem, stop.plant) };
  }
  return null;
}
