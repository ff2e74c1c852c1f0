export interface Timing {
  firstMs: number;
  medianMs: number;
}

/** The first run includes compiling; the median is over the runs after it. */
export function time(work: () => unknown, repeats: number = 5): Timing {
  const runs = Array.from({ length: 1 + repeats }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  const later = runs.slice(repeats === 0 ? 0 : 1).sort((a, b) => a - b);
  return { firstMs: runs[0], medianMs: later[later.length >> 1] };
}

export function processorMs(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  return process.cpuUsage(before).user / 1000;
}

export function peakMegabytes(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

export function duration(ms: number): string {
  return ms < 1000 ? `${ms.toPrecision(ms < 10 ? 2 : 3)} ms` : `${(ms / 1000).toPrecision(3)} s`;
}

export function report(work: string, result: string): void {
  console.log(`${work.padEnd(64)} ${result}`);
}
