export function isProjectName(path: string): boolean {
  return /\.crosswise$/i.test(path);
}

export function withProjectExtension(path: string): string {
  return isProjectName(path) ? path : `${path}.crosswise`;
}
