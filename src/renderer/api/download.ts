const KEPT_MS = 60_000;

/** Hands a file to the user: through a save dialog on the desktop, as a download in a browser. */
export function download(content: Uint8Array | string | Blob, fileName: string): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  const name = fileName.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_');
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEPT_MS);
}

const PNG_SCALE = 3;
/** Chromium's canvas holds 65,535 pixels a side and 268 million in all; past either it gives an empty picture. */
const LARGEST_PNG = { side: 32_767, pixels: 64e6 };

/** Three pixels to a unit of the SVG, or as many as a canvas holds. */
export async function svgAsPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const { width, height } = image;
  const { side, pixels } = LARGEST_PNG;
  const scale = Math.min(PNG_SCALE, side / Math.max(width, height), Math.sqrt(pixels / (width * height)));
  const canvas = new OffscreenCanvas(scale * width, scale * height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
