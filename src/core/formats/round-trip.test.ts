import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { callAt } from '../genome/calls.ts';
import { read } from './testing/read-text.ts';
import { WRITERS } from './testing/writers.ts';

/** Two parents, their F1 and random progeny, of which a few calls failed. */
const plates = fc
  .tuple(
    fc.array(fc.constantFrom('AG', 'CT', 'CG', 'AT', 'GT', 'AC'), { minLength: 3, maxLength: 14 }),
    fc.constantFrom('F2-', 'Line_0', 'W'),
  )
  .chain(([alleles, prefix]) => {
    const calls = fc.array(fc.constantFrom(0, 0, 1, 1, 1, 2, 2, null), {
      minLength: alleles.length,
      maxLength: alleles.length,
    });
    return fc.array(calls, { minLength: 1, maxLength: 14 }).map((progeny) => ({
      plants: ['Elite', 'Wild', '33-16', ...progeny.map((_, plant) => `${prefix}${plant + 11}`)],
      markers: ['CT', ...alleles.slice(1)].map((pair, at) => ({
        name: `snp${at + 1}`,
        alleles: pair,
        bp: 7_000_000 * at + 12_345,
      })),
      doses: [...[0, 2, 1].map((dose) => alleles.map(() => dose)), ...progeny],
    }));
  });

test.each(WRITERS.map(([name, write, alleles]) => [name, { write, alleles }]))(
  'random calls come back from %s',
  async (_, { write, alleles }) => {
    const property = fc.asyncProperty(plates, async (plate) => {
      const { contents, report } = await read(write(plate));
      const { table, markersUnnamed } = contents;
      const doseOf = (call, [first, second]) =>
        call && ({ [first + first]: 0, [first + second]: 1, [second + second]: 2 }[call.first + call.second] ?? call);
      expect(report.question).toBeUndefined();
      expect(table.samples).toEqual(plate.plants);
      expect(table.markers).toEqual(plate.markers.map(({ name }, at) => (markersUnnamed ? `marker ${at + 1}` : name)));
      expect(
        plate.plants.map((_, plant) =>
          plate.markers.map((marker, at) => doseOf(callAt(table, plant, at), alleles ?? marker.alleles)),
        ),
      ).toEqual(plate.doses);
    });
    await fc.assert(property, { seed: 26, numRuns: 12 });
  },
);
