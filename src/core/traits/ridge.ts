/** Ridge regression with the penalty chosen by REML, as rrBLUP's `mixed.solve`: y = 1μ + Xu + e. */
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { mean, sampleCorrelation, shuffle, sum } from 'simple-statistics';
import { seededRandom } from '../genome/random.ts';

export interface RidgeFit {
  intercept: number;
  effects: number[];
  /** The mean correlation of prediction with phenotype over the folds. */
  accuracy: number;
}

const FOLDS = 5;
const REPEATS = 10;
/** Markers are multiplied out so many at a time, which keeps them in the processor's cache. */
const MARKERS_AT_ONCE = 1000;

/** Writes one marker's doses, by plant. */
export type DosesOf = (marker: number, into: Float64Array) => void;

/** XXᵀ for centred doses. */
function kinshipOf(plants: number, markers: number, dosesOf: DosesOf, onProgress: (share: number) => void): Matrix {
  const kinship = new Matrix(plants, plants);
  const doses = new Float64Array(plants);
  for (let start = 0; start < markers; start += MARKERS_AT_ONCE) {
    onProgress(start / markers);
    const block = new Matrix(Math.min(MARKERS_AT_ONCE, markers - start), plants);
    for (let row = 0; row < block.rows; row++) {
      dosesOf(start + row, doses);
      // The library skips zeros, and centring undoes any shift.
      const commonest = doses.reduce((a, b) => a + b) > 0 ? 1 : -1;
      for (let plant = 0; plant < plants; plant++) block.set(row, plant, doses[plant] - commonest);
    }
    kinship.add(block.gram());
  }
  return kinship.center('row').center('column');
}

/**
 * The ratio δ of error variance to marker variance that maximises the restricted likelihood. With θ the eigenvalues of
 * XXᵀ and η the centred notes in its eigenvectors, it minimises (n − 1) log Σ η² / (θ + δ) + Σ log(θ + δ) − log δ.
 */
function penaltyOf(eigenvalues: number[], rotated: number[]): number {
  const freedom = eigenvalues.length - 1;
  const total = (term: (spread: number, square: number) => number, penalty: number): number =>
    eigenvalues.reduce((all, value, at) => all + term(value + penalty, rotated[at] ** 2), 0);
  // One eigenvalue is the intercept's, which REML leaves out.
  const deviance = (penalty: number): number =>
    freedom * Math.log(total((spread, square) => square / spread, penalty)) +
    total(Math.log, penalty) -
    Math.log(penalty);
  const slope = (penalty: number): number =>
    total((spread) => 1 / spread, penalty) -
    1 / penalty -
    (freedom * total((spread, square) => square / spread ** 2, penalty)) /
      total((spread, square) => square / spread, penalty);
  const grid = Array.from({ length: 57 }, (_, at) => (mean(eigenvalues) || 1) * 10 ** (at / 4 - 7));
  const deviances = grid.map(deviance);
  const best = deviances.indexOf(Math.min(...deviances));
  let [low, high] = [grid[best - 1] ?? grid[best], grid[best + 1] ?? grid[best]];
  while (high > low * (1 + 1e-12)) {
    const middle = Math.sqrt(low * high);
    if (slope(middle) > 0) high = middle;
    else low = middle;
  }
  return low;
}

/** With P the precision matrix less the intercept, the errors of predicting a fold from the rest are P_ff⁻¹ (Py)_f. */
function crossValidate(precision: Matrix, weights: number[], phenotypes: number[]): number {
  const random = seededRandom(phenotypes.length);
  const correlations = Array.from({ length: REPEATS }).flatMap(() => {
    const order = shuffle([...phenotypes.keys()], random);
    return Array.from({ length: FOLDS }, (_, each) => {
      const fold = order.filter((__, at) => at % FOLDS === each);
      const errors = new CholeskyDecomposition(precision.selection(fold, fold)).solve(
        Matrix.columnVector(fold.map((plant) => weights[plant])),
      );
      const observed = fold.map((plant) => phenotypes[plant]);
      const predicted = observed.map((value, at) => value - errors.get(at, 0));
      // Predictions that differ by rounding alone predict nothing.
      const range = (values: number[]): number => Math.max(...values) - Math.min(...values);
      return range(predicted) <= 1e-11 * range(observed) ? 0 : sampleCorrelation(predicted, observed) || 0;
    });
  });
  return mean(correlations);
}

/** Does the work that depends on the calls alone, and returns the function that fits a trait of those plants. */
export function ridgeFitter(
  plants: number,
  markers: number,
  dosesOf: DosesOf,
  onProgress: (share: number) => void = () => {},
): (phenotypes: number[]) => RidgeFit {
  const kinship = kinshipOf(plants, markers, dosesOf, (share) => onProgress(0.4 * share));
  onProgress(0.4);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(kinship, { assumeSymmetric: true });
  const eigenvalues = realEigenvalues.map((value) => Math.max(0, value));
  return (phenotypes) => {
    onProgress(0.9);
    const average = mean(phenotypes);
    const centred = Matrix.rowVector(phenotypes.map((value) => value - average));
    const penalty = penaltyOf(eigenvalues, centred.mmul(eigenvectorMatrix).getRow(0));
    const precision = eigenvectorMatrix
      .mmulByTranspose(eigenvalues.map((value) => 1 / (value + penalty)))
      .sub(1 / (plants * penalty));
    const weights = centred.mmul(precision).getRow(0);
    const doses = new Float64Array(plants);
    const meanDoses: number[] = [];
    const effects = Array.from({ length: markers }, (_, marker) => {
      dosesOf(marker, doses);
      const meanDose = (meanDoses[marker] = doses.reduce((a, b) => a + b) / plants);
      return doses.reduce((all, dose, plant) => all + (dose - meanDose) * weights[plant], 0);
    });
    return {
      intercept: average - sum(effects.map((effect, marker) => effect * meanDoses[marker])),
      effects,
      accuracy: crossValidate(precision, weights, phenotypes),
    };
  };
}
