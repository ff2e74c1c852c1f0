const KEPT_MS = 60_000;

/** Hands a file to the user: through a save dialog on the desktop, as a download in a browser. */
export function download(content: Uint8Array | string | Blob, fileName: string): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  const name = fileName.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_');
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEPT_MS);
}
