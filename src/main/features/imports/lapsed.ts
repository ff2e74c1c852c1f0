import { subjectsOfFinding } from '../../../core/checks/corrections.ts';
import { type Corrected, lapsedCorrections } from '../../../core/population/lapsed-corrections.ts';
import type { Correction } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { programmeOf, storedFiles } from '../../pipeline/stored-programme.ts';
import type { ProjectInputs } from '../../project/inputs.ts';

interface Step {
  before: ProjectInputs;
  after: ProjectInputs;
  /** The ids of the accepted findings. */
  findings: string[];
}

function asImported(inputs: ProjectInputs): Corrected {
  const { batches } = programmeOf(storedFiles(inputs), { ...inputs, corrections: [] }).programme;
  return { batches, corrections: inputs.corrections };
}

/** What the user decided about calls that a change takes away. */
export function lapsed(step: Step): { corrections: Correction[]; findings: string[]; keptParents: string[] } {
  try {
    const [before, after] = [step.before, step.after].map(asImported);
    const { lapsed: hasLapsed, changed } = lapsedCorrections(before, after);
    const [had, has] = [before, after].map(({ batches }) => new Set(batches.flatMap(({ table }) => table.samples)));
    return {
      corrections: after.corrections.filter((_, index) => hasLapsed[index]),
      findings: step.findings.filter((id) =>
        subjectsOfFinding(id).some((name) => changed.ofPlant(name) || changed.ofMarker(name)),
      ),
      keptParents: step.after.goal.keptParents?.filter((id) => had.has(id) && !has.has(id)) ?? [],
    };
  } catch (error) {
    // Files that do not fit together have no calls to compare, and must still be removable.
    if (error instanceof InputError) return { corrections: [], findings: [], keptParents: [] };
    throw error;
  }
}
