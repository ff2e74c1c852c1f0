import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Found without importing it, which would start the download of its binary. */
export function findElectronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** The binary, if it has been downloaded into the package. */
export function findElectronBinary(packageFolder: string | undefined = findElectronPackage()): string | undefined {
  if (packageFolder === undefined || !existsSync(join(packageFolder, 'path.txt'))) return undefined;
  const binary = join(packageFolder, 'dist', readFileSync(join(packageFolder, 'path.txt'), 'utf8').trim());
  return existsSync(binary) ? binary : undefined;
}
