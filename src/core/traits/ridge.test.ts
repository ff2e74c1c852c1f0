import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../genome/random.ts';
import { ridgeFitter } from './ridge.ts';

function trial(plants: number, markers: number, heritable: number) {
  const random = seededRandom(plants, markers);
  const noise = () => random() + random() + random() - 1.5;
  const doses = new Matrix(plants, markers).apply(function (this: Matrix, row, column) {
    this.set(row, column, Math.floor(3 * random() ** 2) - 1);
  });
  const effects = Matrix.columnVector(
    Array.from({ length: markers }, () => (heritable * noise()) / Math.sqrt(markers)),
  );
  const phenotypes = doses
    .mmul(effects)
    .getColumn(0)
    .map((value) => 50 + value + noise());
  const fit = ridgeFitter(plants, markers, (marker, into) => into.set(doses.getColumn(marker)))(phenotypes);
  return { doses, phenotypes, fit };
}

test.each([12, 60])('the fit maximises the restricted likelihood as the textbook writes it (%i markers)', (markers) => {
  const { doses, phenotypes, fit } = trial(30, markers, 1);
  const [y, ones] = [Matrix.columnVector(phenotypes), Matrix.ones(30, 1)];
  const at = (penalty: number) => {
    const variance = doses.mmul(doses.transpose()).div(penalty).add(Matrix.eye(30));
    const precision = inverse(variance);
    const intercept = precision.mmul(y).sum() / precision.sum();
    const residuals = Matrix.sub(y, Matrix.mul(ones, intercept));
    const weights = precision.mmul(residuals);
    const deviance = Math.log(determinant(variance) * precision.sum()) + 29 * Math.log(residuals.dot(weights));
    return { deviance, intercept, effects: doses.transpose().mmul(weights).div(penalty).getColumn(0) };
  };
  let [low, high] = [-11, 9];
  while (high - low > 1e-6) {
    const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (at(Math.exp(left)).deviance < at(Math.exp(right)).deviance) high = right;
    else low = left;
  }
  const slow = at(Math.exp(low));
  expect(fit.intercept).toBeCloseTo(slow.intercept, 5);
  fit.effects.forEach((effect, marker) => expect(effect).toBeCloseTo(slow.effects[marker], 5));
});

test('accuracy is high for a heritable trait, and about nothing for noise that the markers could fit', () => {
  expect(trial(150, 20, 6).fit.accuracy).toBeGreaterThan(0.9);
  expect(Math.abs(trial(150, 400, 0).fit.accuracy)).toBeLessThan(0.15);
});
