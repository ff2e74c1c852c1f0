const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_INTERVAL_MS = 100;

let progressShownAt = performance.now();
let progressOnScreen = false;

/** Names come from users' files, and a control character in one must not reach the terminal as a command. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, (character) => (character === '\t' ? ' ' : '\uFFFD'));
}

export function clearProgress(): void {
  if (progressOnScreen) process.stderr.write(CLEAR_LINE);
  progressOnScreen = false;
}

/** Writes a line to standard error, which leaves standard output to the results. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** An `OnProgress` that keeps one line up to date on a terminal, and stays out of logs. */
export function showProgress(fraction: number, stage: string): void {
  if (!process.stderr.isTTY || performance.now() - progressShownAt < PROGRESS_INTERVAL_MS) return;
  progressShownAt = performance.now();
  progressOnScreen = true;
  process.stderr.write(`${CLEAR_LINE}${printable(stage)} ${Math.floor(100 * fraction)}%`);
}
