import type { FileKind } from '../../../core/formats/choices.ts';
import type { FileContents } from '../../../core/formats/input-file.ts';
import type { Crop } from '../../../core/crop/crop.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { buildExample, EXAMPLE_IDS } from '../../../core/simulation/examples/examples.ts';
import type { ExampleChoice } from '../../../shared/api/project.ts';
import { packContents, type PackedImport } from '../../project/store-import.ts';
import { summaryOf } from '../../../core/formats/describe.ts';

function simulatedImport(kind: FileKind, name: string, contents: FileContents, summary: string): PackedImport {
  return {
    ...packContents({ name, contents }),
    kind,
    batch: kind === 'genotypes' ? name : null,
    retest: false,
    original: null,
    format: 'simulated',
    summary,
    choices: {},
    warnings: [],
  };
}

export function packExample(wanted: string): ExampleChoice & { imports: PackedImport[]; goal: Goal; crop?: Crop } {
  const id = EXAMPLE_IDS.find((each) => each === wanted);
  if (id === undefined) throw new InputError({}, `There is no example ${wanted}.`, `Use ${EXAMPLE_IDS.join(', ')}.`);
  const { name, description, programme, goal, crop } = buildExample(id);
  const { map, pedigree } = programme;
  const imports = [
    simulatedImport('map', 'Map', { map }, `${map.entries.length} markers`),
    ...(pedigree.length > 0
      ? [simulatedImport('pedigree', 'Pedigree', { pedigree }, `${pedigree.length} plants`)]
      : []),
    ...programme.batches.map(({ name, table, retest = false }) => ({
      ...simulatedImport(
        'genotypes',
        name,
        { table },
        `${table.samples.length} plants, ${table.markers.length} markers`,
      ),
      retest,
    })),
    ...(programme.traits?.notes ?? []).map((notes) =>
      simulatedImport('notes', 'Trial', { notes }, summaryOf({ notes })),
    ),
  ];
  return { id, name, description, imports, goal, crop };
}
