// Feeds the readers damaged files: `node scripts/fuzz.js [inputs] [seed]`, under Node 24. Each input must end in a result
// or a clear refusal, within the caps. One that does not is saved, and its path is printed.
import { globSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import * as fc from 'fast-check';
import { gzipSync, unzipSync, zipSync } from 'fflate';
import { FILE_KINDS } from '../src/core/formats/choices.ts';
import { namesIn } from '../src/core/formats/known-names.ts';
import { readInputFile } from '../src/core/formats/read-file.ts';
import { ONE_PLATE } from '../src/core/formats/testing/one-plate.ts';

const [MOST_SECONDS, MOST_MB] = [10, 1000];
const ROOT = join(import.meta.dirname, '..');
const SCRAPS = [
  ...',\t; \n\r"#*-/|:09A\0é([_=',
  '',
  '1e999',
  '99999999',
  '-9',
  '\xFF\xFE',
  '*9/',
  '//',
  '__proto__',
  'constructor',
];

/** Every format has an example in the manual, the tests or the cases. @returns {Buffer[]} */
function examples() {
  const manual = [...readFileSync(join(ROOT, 'docs/formats.md'), 'utf8').matchAll(/```text\n([^`]*)```/g)];
  const cases = globSync(join(ROOT, 'resources/cases/{files,reading}/*')).map((path) => readFileSync(path));
  const texts = [...manual.map(([, text]) => text), ...Object.values(ONE_PLATE)];
  return [...texts.map((text) => Buffer.from(text)), ...cases];
}

/** A workbook is damaged within its parts, since its checksums would stop anything else. @type {(bytes: Buffer, edits: any[]) => Uint8Array} */
function damaged(bytes, edits) {
  if (bytes.subarray(0, 2).toString() === 'PK') {
    const parts = Object.entries(unzipSync(bytes));
    const part = parts[edits[0][0] % parts.length];
    part[1] = damaged(Buffer.from(part[1]), edits);
    return zipSync(Object.fromEntries(parts), { level: 0 });
  }
  const edit = (text, [at, length, scrap, times]) => {
    const from = at % (text.length + 1);
    return text.slice(0, from) + (scrap ?? text.slice(from, from + length)).repeat(times) + text.slice(from + length);
  };
  return Buffer.from(edits.reduce(edit, bytes.toString('latin1')), 'latin1');
}

/** @returns {Promise<void>} */
async function serve() {
  const base = ['BC1', 'map', 'pedigree'].map((name) =>
    readInputFile({ name, bytes: readFileSync(join(ROOT, `resources/cases/base/${name}.csv`)) }),
  );
  const known = namesIn((await Promise.all(base)).map(({ contents }) => contents));
  parentPort.on('message', async ({ bytes, kind, isBeside }) => {
    const error = await readInputFile({ name: 'file', bytes }, { kind, ...(isBeside && known) }).then(
      () => null,
      (fault) => fault,
    );
    const isClear =
      error === null || (error.name === 'InputError' && !/undefined|\bNaN\b|\[object/.test(error.message));
    parentPort.postMessage(isClear ? '' : error.stack.slice(0, 500));
  });
}

/** @type {(count: number, seed: number) => Promise<void>} */
async function fuzz(count, seed) {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(40),
    fc.option(fc.constantFrom(...SCRAPS)),
    fc.constantFrom(1, 1, 1, 1, 1, 2, 2, 2000),
  );
  const inputs = fc.record({
    example: fc.constantFrom(...examples()),
    edits: fc.array(edit, { minLength: 1, maxLength: 5 }),
    kind: fc.option(fc.constantFrom(...FILE_KINDS), { nil: undefined, freq: 2 }),
    isBeside: fc.boolean(),
  });
  const start = () => new Worker(import.meta.filename, { resourceLimits: { maxOldGenerationSizeMb: MOST_MB / 2 } });
  let [worker, faults, slowest] = [start(), 0, 0];
  const sample = await fc.sample(fc.noBias(inputs), { seed, numRuns: count });
  for (const [index, { example, edits, ...rest }] of sample.entries()) {
    const bytes = index % 20 === 0 ? gzipSync(damaged(example, edits)) : damaged(example, edits);
    const began = process.cpuUsage();
    const seconds = () => process.cpuUsage(began).user / 1e6;
    let watch;
    const fault = await new Promise((resolve) => {
      watch = setInterval(
        () => (seconds() > MOST_SECONDS || process.memoryUsage.rss() > MOST_MB * 1e6) && resolve('It passed a cap.'),
        100,
      );
      worker.removeAllListeners('message').removeAllListeners('error').on('message', resolve).on('error', resolve);
      worker.postMessage({ bytes, ...rest });
    });
    clearInterval(watch);
    slowest = Math.max(slowest, seconds());
    if (fault === '') continue;
    const path = join(mkdtempSync(join(tmpdir(), 'crosswise-fuzz-')), 'input');
    writeFileSync(path, bytes);
    console.log(`${path} ${JSON.stringify(rest)}: ${fault}`);
    faults++;
    await worker.terminate();
    worker = start();
  }
  await worker.terminate();
  const peak = Math.round(process.resourceUsage().maxRSS / 1e3);
  console.log(
    `${count} inputs, ${faults} faults. The slowest took ${slowest.toFixed(1)} s, and the peak was ${peak} MB.`,
  );
  process.exitCode = Number(faults > 0);
}

await (isMainThread ? fuzz(Number(process.argv[2] ?? 20_000), Number(process.argv[3] ?? 1)) : serve());
