/** Chooses how to take the plants that have no parents on record. */
import type { Population } from '../../population/population.ts';
import type { PopulationType } from '../../population/programme.ts';
import { InputError } from '../../text/input-error.ts';
import type { Assumed, Lineages } from '../families/lineages.ts';
import { buildModel, callEvidence, type Model } from '../hmm/model.ts';
import { smooth } from '../hmm/smoothing.ts';
import type { SiteChromosome } from '../sites.ts';
import { allelesOfAncestral } from './ancestral-haplotypes.ts';
import type { Founding } from './founders.ts';
import type { KnownAlleles } from './known-alleles.ts';
import { beyondError, type Likeness, likenessTo } from './likeness.ts';
import { OUTBRED } from './outbred-alleles.ts';
import { spreadOver } from '../significance/sampling.ts';

/** By how much, in log likelihood, a less usual type must fit better than an F2, a BC1 or doubled haploids. */
const HANDICAP = 5;
const USUAL: Assumed['type'][] = ['f2', 'bc1', 'dh'];
const LESS_USUAL: Assumed['type'][] = [
  'bc2',
  'bc3',
  'bc4',
  'bc1f2',
  'bc2f2',
  'f3',
  'f4',
  'ril',
  'bil',
  'mosaic',
  'unrelated',
];
/** What it costs a type that one plant fits only as an F2. */
const EXCEPTION = 6;
/**
 * Mosaics of two founders are an F2 with more crossovers, which a few wrong calls mimic: they must fit better by this
 * share.
 */
const MOSAIC_MARGIN = 0.01;
/** The calls that are tried against each type. */
const SAMPLED_CALLS = 8000;

const BACKCROSSES_OF_LINES = [1, 2, 3, 4];

const isBackcross = (type: PopulationType): boolean => /^bc\d$/.test(type);

export interface TypeEvidence extends KnownAlleles {
  population: Population;
  founding: Founding;
  /** Their calls contradict their parents on record, so they are taken to have none. */
  misfits: ReadonlySet<string>;
  chromosomes: SiteChromosome[];
  /** The types chosen so far, by batch. Fitting one is slow, so it is done when first needed and then kept here. */
  batchTypes: Map<number, Assumed>;
}

export class PopulationTypes {
  /** The plants that their batch's type could not give, and that were taken another way. */
  readonly exceptions = new Set<string>();
  private readonly population: Population;
  private readonly known: KnownAlleles;
  private readonly founding: Founding;
  private readonly misfits: ReadonlySet<string>;
  private toPool?: (row: number) => Likeness;
  private readonly chromosomes: SiteChromosome[];
  private readonly batchTypes: TypeEvidence['batchTypes'];
  private readonly rowsByBatch: Map<number, number[]>;
  private readonly byBatch = new Map<number, { assumed: Assumed; likeness: (row: number) => Likeness }>();

  constructor({ population, founding, misfits, chromosomes, batchTypes, ...known }: TypeEvidence) {
    this.misfits = misfits;
    this.batchTypes = batchTypes;
    this.population = population;
    this.known = known;
    this.founding = founding;
    this.chromosomes = chromosomes;
    const rows = founding.unplaced.flatMap((id) => known.calls.rowOf.get(id) ?? []);
    this.rowsByBatch = Map.groupBy(rows, (row) => population.batchOfSample[row]);
  }

  /** The rows of each batch that have no parents on record. */
  batches(): Map<number, number[]> {
    return this.rowsByBatch;
  }

  ofPlant(id: string | null, lineages: Lineages): Assumed {
    const { pool } = this.founding;
    const { calls } = this.known;
    const row = calls.rowOf.get(id ?? '');
    if (id === null || row === undefined) return { type: pool.length === 0 ? 'unrelated' : 'mosaic', pool };
    if (this.misfits.has(id)) return this.byOwnCalls(row);
    const { assumed, likeness } = this.chosen(this.population.batchOfSample[row], lineages);
    if (assumed.type === 'unrelated' || this.population.populationType !== 'auto') return assumed;
    const { called, foreign, heterozygous, oppositeToFirst } = likeness(row);
    const many = (count: number): boolean => beyondError(count, called, calls.errorRate);
    const stranger = pool.every((founder) => calls.rowOf.has(founder)) && many(foreign) && foreign > 0.1 * called;
    // Half of the undercalled heterozygotes of a backcross read as the donor.
    const undercalled = (calls.undercallRate / 2) * likeness(row).unlikeFirst;
    const misfit = isBackcross(assumed.type)
      ? beyondError(oppositeToFirst, called, calls.errorRate + (0.7 * undercalled) / (1 + called))
      : assumed.type === 'dh' && many(heterozygous);
    if (!stranger && !misfit) return assumed;
    this.exceptions.add(id);
    return { type: stranger ? 'unrelated' : 'f2', pool };
  }

  /** Nothing is assumed but that it descends from the founders, and not even that if it has other alleles. */
  private byOwnCalls(row: number): Assumed {
    const { pool } = this.founding;
    const { calls } = this.known;
    this.toPool ??= likenessTo(
      calls,
      pool.flatMap((id) => calls.rowOf.get(id) ?? []),
    );
    const { foreign, called } = this.toPool(row);
    const isStranger =
      pool.every((founder) => calls.rowOf.has(founder)) && beyondError(foreign, called, calls.errorRate);
    return { type: pool.length === 0 || isStranger ? 'unrelated' : 'mosaic', pool };
  }

  ofBatch(batch: number, lineages: Lineages): Assumed {
    return this.chosen(batch, lineages).assumed;
  }

  private chosen(batch: number, lineages: Lineages): { assumed: Assumed; likeness: (row: number) => Likeness } {
    let chosen = this.byBatch.get(batch);
    if (chosen === undefined) {
      const assumed =
        this.batchTypes.get(batch) ?? this.bestFit(this.options(batch), this.rowsByBatch.get(batch) ?? [], lineages);
      this.batchTypes.set(batch, assumed);
      const { calls } = this.known;
      chosen = {
        assumed,
        likeness: likenessTo(
          calls,
          assumed.pool.flatMap((id) => calls.rowOf.get(id) ?? []),
        ),
      };
      this.byBatch.set(batch, chosen);
    }
    return chosen;
  }

  /** Fitting lines from each number of backcrosses is slow, and of no use for plants that are plainly not inbred. */
  private looksInbred(batch: number): boolean {
    const plants = (this.rowsByBatch.get(batch) ?? []).slice(0, 50).map(likenessTo(this.known.calls, []));
    return plants.reduce((sum, { heterozygous, called }) => sum + heterozygous - 0.1 * called, 0) <= 0;
  }

  /**
   * A collection of clones that holds the founders. Mosaics of several heterozygous founders fit nearly any clone, but a
   * seedling of theirs would share an allele with its parent at every marker.
   */
  private isCollection(batch: number): boolean {
    const { calls } = this.known;
    const founders = this.founding.pool.flatMap((id) => calls.rowOf.get(id) ?? []);
    const isOutbred = ({ heterozygous, called }: Likeness): boolean => heterozygous > OUTBRED * called;
    const areAmongThem = founders.every((row) => this.population.batchOfSample[row] === batch);
    if (founders.length <= 2 || !areAmongThem || !founders.map(likenessTo(calls, [])).every(isOutbred)) return false;
    const toEach = founders.map((row) => likenessTo(calls, [row]));
    const mayBeSeedling = (row: number): boolean =>
      toEach
        .map((to) => to(row))
        .some(({ oppositeToFirst, called }) => !beyondError(oppositeToFirst, called, calls.errorRate));
    const plants = spreadOver(this.rowsByBatch.get(batch) ?? [], 50);
    return 2 * plants.filter(mayBeSeedling).length < plants.length;
  }

  private options(batch: number): Assumed[] {
    const { pool } = this.founding;
    const wanted = this.population.populationType;
    if (wanted === 'auto' && this.isCollection(batch)) return [{ type: 'unrelated', pool }];
    const possible: Assumed['type'][] =
      pool.length === 2 ? [...USUAL, ...LESS_USUAL] : pool.length > 2 ? ['mosaic', 'unrelated'] : ['unrelated'];
    if (wanted !== 'auto' && !possible.includes(wanted)) {
      const cause = `Plants without a pedigree are to be taken as "${wanted}", which needs two founders, and there are ${pool.length}.`;
      throw new InputError(
        {},
        cause,
        'Name the recipient and one donor, give a pedigree, or leave the population type on auto.',
      );
    }
    const types = wanted === 'auto' ? possible.filter((type) => type !== 'bil' || this.looksInbred(batch)) : [wanted];
    // The file does not say which founder a backcross went to.
    const orders = [pool, pool.toReversed()];
    return types.flatMap((type): Assumed[] => {
      if (type === 'bil')
        return BACKCROSSES_OF_LINES.flatMap((backcrosses) =>
          orders.map((order) => ({ type, pool: order, backcrosses })),
        );
      return (type.startsWith('bc') ? orders : [pool]).map((order) => ({ type, pool: order }));
    });
  }

  private bestFit(options: Assumed[], rows: number[], lineages: Lineages): Assumed {
    if (options.length === 1) return options[0];
    const { calls } = this.known;
    const plants = Math.min(rows.length, Math.max(12, Math.floor(SAMPLED_CALLS / calls.markers.length)));
    const sample = Array.from(
      { length: plants },
      (_, index) => rows[Math.floor(((index + 0.5) * rows.length) / plants)],
    );
    let sites = 0;
    const chromosomes = this.chromosomes.filter(
      (chromosome, index) => index < 3 || (sites += chromosome.sites.length) * plants <= SAMPLED_CALLS,
    );
    const fits = options.map((assumed) => {
      let models: Model[] | undefined;
      return sample.map((row) => {
        if (models === undefined || assumed.type === 'unrelated')
          models = this.modelsOf(assumed, calls.table.samples[row], chromosomes, lineages);
        return models.reduce((sum, model) => sum + smooth(model, callEvidence(calls, model, row)).logLikelihood, 0);
      });
    });
    const totals = options.map(({ type, pool }, index) => {
      const mayExcept = options[0].type === 'f2' && (isBackcross(type) || type === 'dh');
      const total = fits[index].reduce(
        (sum, fit, plant) => sum + (mayExcept ? Math.max(fit, fits[0][plant] - EXCEPTION) : fit),
        0,
      );
      if (type === 'mosaic' && pool.length === 2) return total * (1 + MOSAIC_MARGIN) - HANDICAP;
      return (
        total -
        (USUAL.includes(type) || type === options[0].type ? 0 : HANDICAP) -
        (pool === this.founding.pool ? 0 : 1)
      );
    });
    return options[totals.indexOf(Math.max(...totals))];
  }

  private modelsOf(assumed: Assumed, id: string, chromosomes: SiteChromosome[], lineages: Lineages): Model[] {
    const { chain, ancestralHaplotypes } = lineages.ifAssumed(id, assumed);
    return chromosomes.map((chromosome) => {
      const configurations = [
        {
          probability: 1,
          ancestralHaplotypes: ancestralHaplotypes.map((ancestral) =>
            allelesOfAncestral(this.known, chromosome, ancestral),
          ),
        },
      ];
      return buildModel(this.known.calls, chromosome, chain, configurations, {
        everySite: true,
        // A selected family is fixed at many markers, so its own frequencies would fit it better than any mosaic does.
        byFrequency: assumed.type === 'unrelated' && assumed.pool.length <= 2,
      });
    });
  }
}
