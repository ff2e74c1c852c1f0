import type { Jobs } from '../jobs/jobs.ts';
import { RecentProjects } from '../project/recent-projects.ts';
import { ProjectSession } from '../project/session.ts';
import type { Environment } from './environment.ts';
import type { PendingImport } from '../features/imports/handlers.ts';

export interface ServiceContext {
  environment: Environment;
  jobs: Jobs;
  projects: ProjectSession;
  recent: RecentProjects;
  /** The files of the latest previews, by their ids, which a commit stores without reading them again. */
  previews: Map<string, PendingImport>;
}

export function openContext(environment: Environment, jobs: Jobs): ServiceContext {
  const recent = new RecentProjects(environment.dataFolder);
  return { environment, jobs, projects: new ProjectSession(), recent, previews: new Map() };
}

/** Called once, after the workers have ended. */
export function closeContext(context: ServiceContext): Promise<void> {
  return context.projects.close();
}
