/** Holds the stated probability of being finished against true genomes. Takes the number of families, 400 by default. */
import { band, judgedFamily, PANELS } from '../src/core/objective/testing/calibration.ts';
import { formatPercent } from '../src/core/text/numbers.ts';

const FAMILIES = Number(process.argv[2] ?? 400);
const BANDS = [-1, 0.01, 0.2, 0.5, 0.9, 1];

for (const interference of [1, 4]) {
  console.log(
    `\nInterference ν = ${interference}. For each band of the stated probability: plants, stated, truly finished.`,
  );
  for (const [name, panel] of Object.entries(PANELS)) {
    const plants = Array.from({ length: FAMILIES }, (_, seed) =>
      judgedFamily(panel, seed + 1, { plants: 12, interference }),
    ).flat();
    const cells = BANDS.slice(1).map((most, at) => {
      const { plants: count, stated, found } = band(plants, BANDS[at], most);
      return (count === 0 ? 'none' : `${count}, ${formatPercent(stated)}, ${formatPercent(found)}`).padEnd(22);
    });
    console.log(name.padEnd(8), ...cells);
  }
}
