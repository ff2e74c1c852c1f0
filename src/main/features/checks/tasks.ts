import type { Correction } from '../../../core/population/programme.ts';
import type { CheckReport, Finding } from '../../../core/checks/finding.ts';
import { describeErrorRates } from '../../../core/checks/linkage/error-rates.ts';
import {
  type Exclusion,
  exclusionsOf,
  type Parentage,
  parentCorrectionsOf,
  plantNamesOf,
} from '../../../core/checks/own-corrections.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';

export function findings(
  inputs: ProjectInputs,
  task: Task,
): { findings: Finding[]; plants: number; markers: number; errorRates: string } {
  const report = analysisOf(inputs, task.onProgress).checks();
  return {
    findings: report.findings,
    plants: report.plants.length,
    markers: report.markers.length,
    errorRates: describeErrorRates(report),
  };
}

/** Those of the shown recipient, or else of any other, that have these ids. */
export function named({ inputs, ids }: { inputs: ProjectInputs; ids: string[] }, task: Task): Finding[] {
  const analysis = analysisOf(inputs, task.onProgress);
  const wanted = new Set(ids);
  return [analysis, ...analysis.active()].flatMap((own) =>
    wanted.size === 0 ? [] : own.checks().findings.filter(({ id }) => wanted.delete(id)),
  );
}

export function tables(inputs: ProjectInputs, task: Task): Pick<CheckReport, 'plants' | 'markers'> {
  const { plants, markers } = analysisOf(inputs, task.onProgress).checks();
  return { plants, markers };
}

export function plantNames(inputs: ProjectInputs): string[] {
  return plantNamesOf(analysisOf(inputs).wholeProgramme());
}

export function exclusions({ inputs, ...exclusion }: Exclusion & { inputs: ProjectInputs }): Correction[] {
  return exclusionsOf(analysisOf(inputs).wholeProgramme(), inputs.goal, exclusion);
}

export function parentCorrections({ inputs, ...parentage }: Parentage & { inputs: ProjectInputs }): Correction[] {
  return parentCorrectionsOf(analysisOf(inputs).wholeProgramme(), parentage);
}
