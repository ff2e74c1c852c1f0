/** What the lab has already done for a generation. */
import type { AppliedGoal } from '../../objective/apply-goal.ts';
import { type Stage, testedMarkers } from '../../population/stages.ts';
import type { Assays, AssaySite } from './assays.ts';
import { backgroundMarkers, SCREENING_MARKERS, type Sibship, unseenSites } from './segregation.ts';

/**
 * A panel of the user's own choice is a second stage too, if it leaves little of the background farther than this from
 * a marker.
 */
const PANEL_REACH_CM = 15;
const MOST_LEFT_UNSEEN = 0.2;

export class TestsSoFar {
  private readonly inference: AppliedGoal;
  private readonly assays: Assays;
  private readonly columns: number[];
  private readonly byRow: Uint8Array[];
  private readonly bySite = new Map<Uint8Array | undefined, Uint8Array>();
  private readonly stagesByRow = new Map<number, Stage[]>();

  constructor(inference: AppliedGoal, assays: Assays) {
    this.inference = inference;
    this.assays = assays;
    this.columns = inference.chromosomes.flatMap(({ sites }) => sites.map(({ marker }) => marker));
    this.byRow = testedMarkers(inference.population);
    for (const stage of inference.population.stages) {
      for (const row of stage.rows) this.stagesByRow.set(row, [...(this.stagesByRow.get(row) ?? []), stage]);
    }
  }

  /** By site. Plants that went through the same stages share one array. */
  sitesOf(plant: string): Uint8Array {
    const tested = this.byRow.at(this.inference.calls.rowOf.get(plant) ?? Infinity);
    const sites = this.bySite.get(tested) ?? Uint8Array.from(this.columns, (column) => tested?.[column] ?? 0);
    this.bySite.set(tested, sites);
    return sites;
  }

  /** One for each time that it went to the lab. */
  samplesOf(plant: string): Stage[] {
    return this.stagesByRow.get(this.inference.calls.rowOf.get(plant) ?? -1) ?? [];
  }

  timesTested(plant: string, site: number): number {
    return this.samplesOf(plant).filter(({ markers }) => markers.includes(this.columns[site])).length;
  }

  /** Whether a plant of this family that was tested at these sites needs no second stage. */
  showsBackground({ parents }: Sibship, tested: Uint8Array): boolean {
    const { sites } = this.assays;
    if (backgroundMarkers(sites, parents, tested).length === 0) return true;
    if (!this.isBeyondScreening(tested)) return false;
    const countUnseen = (given: Uint8Array): number =>
      parents
        .flatMap((parent) => unseenSites(sites, parent, given, PANEL_REACH_CM))
        .filter((site) => sites[site].marker !== null).length;
    return countUnseen(tested) <= MOST_LEFT_UNSEEN * countUnseen(new Uint8Array(sites.length));
  }

  /** Then it is not sent again for markers that a budget, or the lab, left out. */
  wasSentForBackground(plant: string): boolean {
    const { length } = this.samplesOf(plant);
    return length >= 3 || (length === 2 && this.isBeyondScreening(this.sitesOf(plant)));
  }

  private isBeyondScreening(tested: Uint8Array): boolean {
    const isTested = ({ role }: AssaySite, site: number): boolean => role === 'background' && tested[site] === 1;
    return this.assays.sites.filter(isTested).length > SCREENING_MARKERS;
  }
}
