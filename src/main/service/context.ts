import type { Jobs } from '../jobs/jobs.ts';
import type { Environment } from './environment.ts';

export interface ServiceContext {
  environment: Environment;
  jobs: Jobs;
}

export function openContext(environment: Environment, jobs: Jobs): ServiceContext {
  return { environment, jobs };
}

/** Called once, after the workers have ended. */
export async function closeContext(_context: ServiceContext): Promise<void> {}
