import { createContext, useContext } from 'react';
import type { ProjectSummary } from '../../shared/api/project.ts';

export const ProjectContext = createContext<ProjectSummary | null>(null);

/** The open project, for the screens that are shown only with one. */
export function useProject(): ProjectSummary {
  const project = useContext(ProjectContext);
  if (project === null) throw new Error('No project is open.');
  return project;
}

/** Targets, or an index of traits to raise. */
export function hasGoal({ targets, traits }: ProjectSummary): boolean {
  return targets > 0 || Boolean(traits?.index.length);
}

/** Whether the project has all that advice rests on. Until it has, `NeedsData` shows the way. */
export function useIsReady(): boolean {
  const project = useProject();
  return project.batches.length > 0 && project.hasMap && hasGoal(project);
}
