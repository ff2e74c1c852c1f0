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
/** The same for each unit of weight of the optional targets that it lacks. */
export const FACTOR_PER_WEIGHT = 0.3;
/** Greater weights are scaled down together, or an optional target would be as good as essential. */
export const HEAVIEST_WEIGHT = 4;
/** The cost of fixing all the donor genome that is tolerated, which leaves no room for anything else. */
export const WHOLE_TOLERANCE = 2;
/** The cost of fixing more. It is enough to put any backcross that keeps the targets first. */
export const BEYOND_TOLERANCE = 100;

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
