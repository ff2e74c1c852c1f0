import { basename } from 'node:path';

export const PROJECT_EXTENSION = '.crosswise';

export function isProjectName(path: string): boolean {
  return path.toLowerCase().endsWith(PROJECT_EXTENSION);
}

export function withProjectExtension(path: string): string {
  return isProjectName(path) ? path : `${path}${PROJECT_EXTENSION}`;
}

export function projectNameOf(path: string): string {
  return basename(withProjectExtension(path)).slice(0, -PROJECT_EXTENSION.length);
}
