import type { FieldCross } from '../../../core/field/field-cross.ts';
import type { Change, Decision } from '../../../shared/schemas/project.ts';
import { inputsOf, type ProjectInputs } from '../../project/inputs.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import { DECISIONS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import type { Keyed } from '../../project/record-kind.ts';

/** Everything in a project at one moment, for a worker to write out. */
export interface Snapshot {
  name: string;
  inputs: ProjectInputs;
  decisions: Keyed<Decision>[];
  crosses: FieldCross[];
  /** Oldest first. */
  history: Change[];
  /** Every record by its kind, so that a kind with no table of its own is exported too. */
  records: Map<string, Keyed<unknown>[]>;
  /** The forecasts among them that no longer hold, in words. */
  outdated: string[];
}

export function snapshotOf(project: Project, outdated: string[]): Snapshot {
  return {
    name: project.name,
    inputs: inputsOf(project),
    decisions: project.list(DECISIONS),
    crosses: project.values(FIELD_CROSSES),
    history: project.history().reverse(),
    records: project.everything(),
    outdated,
  };
}
