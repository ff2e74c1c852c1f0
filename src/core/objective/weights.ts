/**
 * Every weight that was tuned by simulation, with the benchmark that set it. They say how the goal is best pursued, and
 * never whether it is met. Costs are natural logs, on the scale of log PCV.
 */

// The `recommended` score. Set by `npm run reproduce -- beat` and `-- lab`, on random maps 101 to 132.

/** Map distances are multiplied by this, since more meioses lie ahead than the two that PCV looks through. */
export const MAP_STRETCH = 1.5;
/** The charge is this many times the log of the probability that nothing is lost. At least 1, or the bounds fail. */
export const RISK_WEIGHT = 35;
/** The reward is this many times the probability that the next family holds a finished plant. */
export const FINISH_WEIGHT = 8;

// What a goal tolerates. Set by `npm run reproduce -- tolerance`.

/** A gamete's worth for each block of tolerated donor genome in it. A milder factor lets too much become fixed. */
export const FACTOR_PER_BLOCK = 0.6;
export const BLOCK_CM = 10;
/** With less donor genome to spare than this, over both haplotypes, that factor falls in step, down to the least. */
export const TIGHT_TOLERANCE_CM = 30;
export const LEAST_FACTOR = 1e-3;
/** The same for each unit of weight of the optional targets that it lacks. */
export const FACTOR_PER_WEIGHT = 0.3;
/** Greater weights are scaled down together, or an optional target would be as good as essential. */
export const HEAVIEST_WEIGHT = 4;
/** The cost of fixing all the donor genome that is tolerated, which leaves no room for anything else. */
export const WHOLE_TOLERANCE = 2;
/** The cost of fixing more. It is enough to put any backcross that keeps the targets first. */
export const BEYOND_TOLERANCE = 100;

// The index. Checked by `bench/trait-gain.bench.ts`.

/** What one standard deviation of the index is worth. It is about the intensity of choosing the best of 30 lines. */
export const INDEX_WEIGHT = 2;
/** A kept donor segment counts this many times over. The chain charges in full for the two crossovers that bound it. */
export const KEPT_WEIGHT = 2.5;
/** The share of the map that good donor segments may take in a background that is otherwise spotless. */
export const MOST_KEPT_SHARE = 0.1;

// Funnels, which join genes from several parents. Set by the first three programmes of `bench/stacking.bench.ts`.

/** As `riskWeight`. It is less, since a doubtful carrier gets a second beside it. */
export const FUNNEL_RISK_WEIGHT = 15;
/** Among plants with the same genes, a doubt of 1% about one costs as much as 7 cM of donor genome on both haplotypes. */
export const SHORTLIST_RISK_WEIGHT = 70;
/** A pinned or made cross is grown in any case, so a funnel that is this much longer with it is still the better one. */
export const GIVEN_CROSS = 3;
/** The share of log(family size) by which choosing the best of a family shortens the distance to the goal. */
export const SELECTION_YIELD = 0.6;
/** The same for the background, whose gain goes by its standard deviation. */
export const BACKGROUND_YIELD = 0.04;
/** Where no donor genome is tolerated. The recipient can be crossed in again, so it only delays a funnel. */
export const BACKGROUND_COST_PER_CM = 0.05;
/** With a background to select on, a family is worth as much seed as if one plant in this many were of use. */
export const BACKGROUND_RARITY = 8;
/** A deeper funnel must promise to save this much of a generation. The estimate is rough, and crosses are work. */
export const WORTH_A_LEVEL = 0.25;

// Lab orders. Set on the paper's map with 7 targets, by `npm run reproduce -- staged` and `bench/follow-orders.ts`.

/** Seasons saved by parents that are better by 1 in the natural log of PCV. */
export const SEASONS_PER_LOG_UNIT = 0.035;
/** The same for 1 in the natural log of the seedlings that are tested. */
export const SEASONS_PER_LOG_SEEDLINGS = 0.17;
/** What one Morgan of unseen donor genome in one gamete costs a cross, and its variance where that segregates. */
export const COST_PER_MORGAN = 1;
export const VARIANCE_PER_MORGAN = 3;
/** While the targets are still being brought together, one more of them outweighs any background. */
export const WORTH_OF_TARGET = 100;
/** A clean flank saves a crossover, which takes a generation's selection. */
export const WORTH_OF_ALLELE = 2;
/** As `RISK_WEIGHT`, for a plant that may not be what it seems. It is mild, since a further test will show. */
export const SENDING_RISK_WEIGHT = 3;
/** Testing counts this many times over where it may find a plant with a clean background, and so save a season. */
export const CLEAN_PLANT_WEIGHT = 3;
/**
 * A breeder needs plants to fall back on, when a call misled or a plant dies or flowers late. So the first few that are
 * sent count `weight` times over: some for each cross, or a share of a large generation.
 */
export const RESERVE = { weight: 10, plants: 8, perCross: 4, share: 1 / 12 };
/** What settling a loss risk is worth, and a doubt about a target, where one about the background is worth 1. */
export const RETEST_RISK_WEIGHT = 30;
export const RETEST_TARGET_WEIGHT = 3;
/** Later generations make up for most mistakes about the background. Any other costs this many times as much. */
export const LASTING_MISTAKE = 3;
/** A further order costs a week of waiting, so it must gain this share of a season's price beyond its own. */
export const LEAST_PROFIT = { background: 0.03, retest: 0.01 };
