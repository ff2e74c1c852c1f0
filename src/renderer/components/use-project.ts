import { createContext, useContext } from 'react';
import type { ProjectSummary } from '../../shared/api/project.ts';

export const ProjectContext = createContext<ProjectSummary | null>(null);

/** The open project, for the screens that are shown only with one. */
export function useProject(): ProjectSummary {
  const project = useContext(ProjectContext);
  if (project === null) throw new Error('No project is open.');
  return project;
}
