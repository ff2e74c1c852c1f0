import type { Jobs } from './jobs.ts';
import { RecentProjects } from '../project/recent-projects.ts';
import { ProjectSession } from '../project/session.ts';
import type { HostDescription, PathChoice } from '../../shared/api/host.ts';
import type { PendingImport } from './imports/pending.ts';

/** All that the features need from their host. */
export interface Environment {
  kind: HostDescription['kind'];
  /** What Crosswise keeps for one user across projects. It may not exist yet. */
  dataFolder: string;
  /** Where new projects go unless the user chooses another folder. It may not exist yet. */
  projectsFolder: string;
  choosePath?: (choice: PathChoice) => Promise<string | null>;
}

export interface ServiceContext {
  environment: Environment;
  jobs: Jobs;
  log: { file: string; write: (message: string) => void };
  projects: ProjectSession;
  recent: RecentProjects;
  /** The files of the latest previews, by their ids, which a commit stores without reading them again. */
  previews: Map<string, PendingImport>;
}

export function openContext(environment: Environment, jobs: Jobs, log: ServiceContext['log']): ServiceContext {
  const recent = new RecentProjects(environment.dataFolder);
  return { environment, jobs, log, projects: new ProjectSession(), recent, previews: new Map() };
}

/** Called once, after the workers have ended. */
export function closeContext(context: ServiceContext): Promise<void> {
  return context.projects.close();
}
