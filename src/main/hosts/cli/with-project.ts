import type { OpenOptions } from '../../project/open-project.ts';
import { userFolders } from '../../service/environment.ts';
import { Service } from '../../service/service.ts';

/** The window's own service, so that a command cannot behave differently from it. */
export async function withService<Result>(use: (service: Service) => Promise<Result>): Promise<Result> {
  const service = new Service({ kind: 'browser', ...userFolders() });
  try {
    return await use(service);
  } finally {
    await service.close();
  }
}

/** With `readOnly` it works while the window has the project open. The list of recent projects is left alone. */
export function withProject<Result>(
  path: string,
  options: OpenOptions,
  use: (service: Service) => Promise<Result>,
): Promise<Result> {
  return withService(async (service) => {
    await service.context.projects.open(path, options);
    return use(service);
  });
}
