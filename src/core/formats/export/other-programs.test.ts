/** The exports as other programs read them. `.ci/run` installs bcftools and PLINK, and fails without them. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { lines, read } from '../testing/read-text.ts';
import { writeFlapjackMap } from './flapjack.ts';
import { writeGenotypes } from './genotypes.ts';

function testWith(program) {
  const isMissing = spawnSync(program, ['--version']).error !== undefined && !process.env.CROSSWISE_NEEDS_READERS;
  if (isMissing) process.stderr.write(`SKIPPED: reading the exports back with ${program}, which is not installed.\n`);
  return test.skipIf(isMissing);
}

/** One plate in each coding: the first homozygote, the heterozygote, the second homozygote and a missing call. */
const CODINGS = [
  ['bases', 'A/A', 'A/G', 'G/G'],
  ['A/H/B', 'A', 'H', 'B'],
  ['doses', '0', '1', '2'],
  ['an indel', '-:-', 'C:-', 'C:C'],
  ['a long indel', '-:-', 'TA:-', 'TA:TA'],
  ['band sizes', '152/152', '152/158', '158/158'],
];
const plateOf = (first, both, second) =>
  lines('id,m1,m2', `P_1,${first},${both}`, `P2,${both},${second}`, `P3,${second},${first}`, `P4,NA,${both}`);

async function exported(text, format = 'vcf') {
  const { bytes, warnings } = writeGenotypes((await read(text)).contents.table, format);
  const cwd = mkdtempSync(join(tmpdir(), 'crosswise-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'calls.vcf'), bytes);
  const run = (program, ...args) => {
    const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
    expect({ status, stderr, error }).toEqual({ status: 0, stderr: '', error: undefined });
    return stdout;
  };
  return { cwd, run, warnings, text: new TextDecoder().decode(bytes) };
}

const withBcftools = testWith('bcftools');

withBcftools.each(CODINGS)('bcftools finds biallelic SNPs and every call in %s', async (_, ...calls) => {
  const { run } = await exported(plateOf(...calls));
  run('bcftools', 'view', '-m2', '-M2', '-v', 'snps', '-Ob', '-o', 'snps.bcf', 'calls.vcf');
  run('bcftools', 'index', 'snps.bcf');
  expect(run('bcftools', 'query', '-f', '%ID[ %GT]\\n', 'snps.bcf').replaceAll('1/0', '0/1')).toBe(
    lines('m1 0/0 0/1 1/1 ./.', 'm2 0/1 1/1 0/0 0/1'),
  );
});

withBcftools('bcftools merges two A/H/B exports, although one shows no A at a marker', async () => {
  const { cwd, run } = await exported(lines('id,m1,m2', 'P1,A,H', 'P2,H,B'));
  writeFileSync(join(cwd, 'later.vcf'), (await exported(lines('id,m1,m2', 'Q1,B,H', 'Q2,B,A'))).text);
  for (const name of ['calls', 'later']) {
    run('bcftools', 'view', '-Ob', '-o', `${name}.bcf`, `${name}.vcf`);
    run('bcftools', 'index', `${name}.bcf`);
  }
  run('bcftools', 'merge', '-o', 'both.vcf', 'calls.bcf', 'later.bcf');
  expect(run('bcftools', 'query', '-f', '%ALLELE_NAMES[ %GT]\\n', 'both.vcf')).toBe(
    lines('A,B 0/0 0/1 1/1 1/1', 'A,B 0/1 1/1 0/1 0/0'),
  );
});

testWith('plink1.9').each(CODINGS)('PLINK keeps every heterozygote in %s', async (_, ...calls) => {
  const { cwd, run } = await exported(plateOf(...calls));
  const flags = '--vcf calls.vcf --double-id --allow-extra-chr --keep-allele-order --memory 128 --recode A';
  run('plink1.9', ...flags.split(' '));
  const [, ...rows] = readFileSync(join(cwd, 'plink.raw'), 'utf8').trim().split('\n');
  expect(rows.map((row) => row.split(' ').toSpliced(1, 5).join(' '))).toEqual([
    'P_1 0 1',
    'P2 1 2',
    'P3 2 0',
    'P4 NA 1',
  ]);
});

test('a VCF says which markers PLINK will not read whole', async () => {
  const { warnings } = await exported(lines('id,two,three,dominant', 'P1,A/G,A/C,A/?', 'P2,G/G,A/T,G/G'));
  expect(warnings).toContainEqual(expect.stringContaining('more than two alleles at three.'));
  expect(warnings).toContainEqual(expect.stringMatching(/^Dominant calls at dominant .*--vcf-half-call/));
});

test('Flapjack, which parts a call at a slash alone, finds both alleles of an indel', async () => {
  const { text } = await exported(plateOf('-:-', 'C:-', 'C:C'), 'flapjack');
  const [, ...rows] = text.split('\n').filter((line) => line !== '' && !line.startsWith('#'));
  const allelesOf = (row) => [...new Set(row.split('\t')[1].split('/'))].sort();
  expect(rows.slice(0, 3).map(allelesOf)).toEqual([['-'], ['-', 'C'], ['C']]);
});

test("Flapjack's map has three cells to a line, and no exponent", async () => {
  const { map } = (await read(lines('marker,chromosome,cM', 'm1,1H,0.0000001', 'm2,1H,12.5'))).contents;
  expect(new TextDecoder().decode(writeFlapjackMap(map))).toBe(
    lines('# fjFile = MAP', 'm1\t1H\t0.000000100000', 'm2\t1H\t12.5'),
  );
});
