/** What one recipient's line wants tested at each stage, by name. It follows from the calls and the pedigree alone. */
import type { AppliedGoal } from '../../objective/apply-goal.ts';
import { candidatesOf } from '../../candidates/candidates-of.ts';
import { desirableCopies } from '../../objective/marginals.ts';
import { foundersOfGoal } from '../../goal/goal.ts';
import { NO_MARKER } from '../../inference/sites.ts';
import { ancestryOf, reachableFrom } from '../../pedigree/ancestry.ts';
import { parentsOf, type PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Retest } from '../retests.ts';
import { allocate, type WantedTests } from './allocate.ts';
import { type Assays, assaysOf } from './assays.ts';
import type { WeighedCross } from './chosen-crosses.ts';
import { type LabTerms, type OrderStage, runsWholePanel } from './prices.ts';
import { retestStage } from './retest-stage.ts';
import { inMapOrder, markersFollowing, parentsOfAll, segregates, type Sibship } from './segregation.ts';
import type { Screened } from './shortlist.ts';
import { sibshipsOf } from './sibships.ts';
import { firstStage, type Purpose, secondStage, type SecondStageRules, trimsBackground } from './stages.ts';
import { TestsSoFar } from './tests-so-far.ts';

export interface OrderedMarker {
  marker: string;
  /** Null for a marker of the panel that can show nothing in this programme. */
  chromosome: string | null;
  positionCm: number | null;
  /** `linked` stands in for a target that has no marker to order. `panel` is run only because the panel is fixed. */
  role: 'target' | 'linked' | 'flank' | 'background' | 'panel';
}

export interface LineTests {
  wanted: WantedTests<string, string>[];
  /** The line's generation, in its own order. */
  plants: string[];
  /** Those that are wanted, and for an order by the sample the whole panel, which comes first. */
  markers: OrderedMarker[];
  /** The founders that show the lab where each allele's cluster lies. */
  controls: string[];
  trimsMarkers: boolean;
  /** The stage cannot be left out, so its order need not make up for the wait. */
  isDue: boolean;
  first?: { purpose: Purpose; hasBackground: boolean; standIns: { target: string; markers: string[] }[] };
  doubts?: Retest[];
}

export interface LineRequest {
  terms: LabTerms;
  rules: SecondStageRules;
  /** The markers that the lab has assays for; null if it can run any. */
  panel: string[] | null;
  /** Never ordered, even if they are a target's own. */
  barred?: string[];
  /** The plants that can be crossed now. */
  crossable: string[];
}

/** A first-stage marker is run again with the background if the plants that are sent have this much doubt at it. */
const DOUBT_WORTH_REPEATING = 0.1;
const EVERY_ALLELE = Array.from({ length: 256 }, (_, allele) => allele);

/** With every allele desirable at the unseen sites, a plant's few diplotypes are all spent on what has been seen. */
function blindTo(inference: AppliedGoal, unseen: Set<number>): AppliedGoal {
  let site = 0;
  const chromosomes = inference.chromosomes.map((chromosome) => ({
    ...chromosome,
    sites: chromosome.sites.map((each) => {
      if (!unseen.has(site++)) return each;
      // A site that is followed by descent has two alleles: from a wanted founder, or not.
      const alleles = each.marker === NO_MARKER ? 2 : inference.calls.markers[each.marker].names.length;
      return { ...each, desirable: EVERY_ALLELE.slice(0, alleles + 1) };
    }),
  }));
  return { ...inference, chromosomes };
}

/** Of a dozen elite lines, only those that the plants descend from and that have calls have alleles to show. */
function controlsFor({ founders, population, calls, goal }: AppliedGoal, plants: string[]): string[] {
  const { entries } = ancestryOf(population.pedigree);
  const line = reachableFrom(plants, (id) => parentsOf(entries.get(id)));
  const isKnown = founders.filter((id) => line.has(id)).length >= 2;
  return founders
    .filter((id) => !isKnown || line.has(id) || foundersOfGoal(goal).includes(id))
    .filter((id) => population.batchOfSample[calls.rowOf.get(id) ?? -1] >= 0);
}

export class LineStages {
  private readonly inference: AppliedGoal;
  private readonly request: LineRequest;
  private readonly assays: Assays;
  private readonly tests: TestsSoFar;
  private readonly progeny: Set<string>;
  #screened?: [Screened | null];

  constructor(inference: AppliedGoal, request: LineRequest) {
    [this.inference, this.request] = [inference, request];
    this.assays = assaysOf(inference, request.panel, request.barred);
    this.tests = new TestsSoFar(inference, this.assays);
    this.progeny = new Set(inference.population.candidateIds).difference(new Set(inference.founders));
  }

  /** The size of the latest generation, and of the panel that an order by the sample runs. */
  sizes(): { plants: number; panel: number } {
    return { plants: this.progeny.size, panel: this.assays.panel.length };
  }

  targets(seedlings: PedigreeEntry[]): LineTests {
    const { sites } = this.assays;
    const sibships = sibshipsOf(this.inference, seedlings);
    const { tests, ...first } = firstStage(sites, sibships, this.request.terms);
    const linked = parentsOfAll(sibships).flatMap((parent) =>
      sites.flatMap(({ target, marker }, site) =>
        target === null || marker !== null || !segregates(sites, parent, site)
          ? []
          : { target, near: markersFollowing(sites, parent, site) },
      ),
    );
    const standIns = [...Map.groupBy(linked, ({ target }) => target)].map(([target, own]) => ({
      target,
      markers: inMapOrder(own.flatMap(({ near }) => near)).flatMap((site) => sites[site].marker ?? []),
    }));
    const ids = seedlings.map(({ id }) => id);
    const named = this.named('targets', [tests], ids, seedlings.flatMap(parentsOf));
    const standing = new Set(standIns.flatMap(({ markers }) => markers));
    const markers = named.markers.map((each): OrderedMarker =>
      each.role !== 'target' && standing.has(each.marker) ? { ...each, role: 'linked' } : each,
    );
    return { ...named, markers, isDue: true, first: { ...first, standIns } };
  }

  background(): LineTests | null {
    const { terms, rules, crossable } = this.request;
    const screened = this.screened();
    if (screened === null) return null;
    const wanted = secondStage(screened, rules, terms);
    const bySample = runsWholePanel('background', terms);
    const likely = allocate(wanted, {
      terms: { ...terms, wholePlates: false },
      bySample,
      money: Infinity,
      trimsMarkers: false,
    });
    if (likely.plants.length === 0) return null;
    const doubtful = this.doubtfulSites(likely.plants.map((plant) => crossable[plant]));
    for (const { optional } of wanted) for (const site of doubtful) optional.set(site, optional.get(site) ?? 0);
    return {
      ...this.named('background', wanted, crossable),
      trimsMarkers: trimsBackground(this.assays.sites, terms),
      isDue: screened.complete.size === 0,
    };
  }

  /** `chosenCrosses` gives those that would be made among the plants whose background is known. */
  retest(chosenCrosses: (plants: string[]) => WeighedCross[]): LineTests | null {
    const { terms, crossable } = this.request;
    const { complete = new Set(), sibships = [] } = this.screened() ?? {};
    const passedOver = new Set(complete.size > 0 ? sibships.flatMap(({ plants }) => plants) : []).difference(complete);
    const crosses = chosenCrosses(crossable.filter((_, plant) => !passedOver.has(plant)));
    const { wanted, doubts } = retestStage(this.inference, this.assays, this.tests, crosses, crossable, terms);
    return wanted.length === 0 ? null : { ...this.named('retest', wanted, crossable), trimsMarkers: true, doubts };
  }

  private named(stage: OrderStage, wanted: WantedTests<number, number>[], ids: string[], parents = ids): LineTests {
    const { sites, chromosomes, panel } = this.assays;
    const nameOf = (site: number): string => sites[site].marker ?? '';
    const asked = new Set(wanted.flatMap(({ needed, optional }) => [...needed, ...optional.keys()]));
    const siteOf = new Map(sites.map(({ marker }, site) => [marker, site]));
    const fixed = runsWholePanel(stage, this.request.terms) ? panel : [];
    const markers = [...new Set([...fixed, ...[...asked].map(nameOf)])].map((marker): OrderedMarker => {
      const site = siteOf.get(marker);
      if (site === undefined) return { marker, chromosome: null, positionCm: null, role: 'panel' };
      const { chromosome, positionCm, role } = sites[site];
      const own = role === 'target' || asked.has(site) ? role : 'panel';
      return { marker, chromosome: chromosomes[chromosome], positionCm, role: own === 'none' ? 'linked' : own };
    });
    return {
      wanted: wanted.map(({ plants, needed, optional }) => ({
        plants: plants.map((each) => ({ ...each, plant: ids[each.plant] })),
        needed: needed.map(nameOf),
        optional: new Map([...optional].map(([site, share]) => [nameOf(site), share])),
      })),
      plants: stage === 'background' ? ids.filter((id) => this.progeny.has(id)) : ids,
      markers,
      controls: controlsFor(this.inference, stage === 'targets' ? parents : this.inference.population.candidateIds),
      trimsMarkers: false,
      isDue: false,
    };
  }

  /** Null once every plant's background is known. */
  private screened(): Screened | null {
    return (this.#screened ??= [this.screen()])[0];
  }

  private screen(): Screened | null {
    const { inference, tests } = this;
    const ids = this.request.crossable;
    const sibships: Sibship[] = sibshipsOf(
      inference,
      ids.map((id) => (this.progeny.has(id) ? inference.parentage.get(id) : null)),
    );
    const complete = new Set<number>();
    const waiting: Uint8Array[] = [];
    for (const sibship of sibships) {
      for (const [tested, plants] of Map.groupBy(sibship.plants, (plant) => tests.sitesOf(ids[plant]))) {
        const isShown = tests.showsBackground(sibship, tested);
        for (const plant of plants) {
          if (isShown || tests.wasSentForBackground(ids[plant])) complete.add(plant);
          else waiting.push(tested);
        }
      }
    }
    if (waiting.length === 0) return null;
    const [[tested]] = [...Map.groupBy(waiting, (each) => each)].sort(([, a], [, b]) => b.length - a.length);
    const recipient = ids.indexOf(inference.goal.recipient ?? '');
    return {
      sites: this.assays.sites,
      sibships,
      tested,
      complete,
      recipient: recipient < 0 ? null : recipient,
      candidates: (unseen) => candidatesOf(blindTo(inference, unseen), ids),
    };
  }

  /** The targets and flanks at which these plants' first calls failed or misled. */
  private doubtfulSites(plants: string[]): number[] {
    const { sites } = this.assays;
    const loci = [...sites.keys()].filter((site) => sites[site].locus >= 0);
    const doubts = new Float64Array(sites.length);
    for (const plant of plants) {
      desirableCopies(this.inference, plant).forEach(({ copies }, at) => {
        doubts[loci[at]] += 1 - Math.max(...copies);
      });
    }
    return loci.filter(
      (site) =>
        sites[site].role !== 'background' && sites[site].marker !== null && doubts[site] >= DOUBT_WORTH_REPEATING,
    );
  }
}
