import { readBody } from '../calls/cell-matrix.ts';
import type { Meaning } from '../calls/cells.ts';
import { packCalls } from '../calls/pack.ts';
import { missingCodeTest, polyploidCall, unknownCode, unphased } from '../calls/spelling.ts';
import type { Format, ReadContext } from '../format.ts';
import { readPositions } from '../lists/positions.ts';
import type { Grid, Row } from '../text/grid.ts';
import { listNames } from '../../text/names.ts';
import { countOf } from '../../text/numbers.ts';
import { Dictionary } from '../calls/dictionary.ts';
import { partOfTable } from '../calls/reshape.ts';
import { sampleBelow, widthOf } from '../text/rows.ts';
import { siteNames } from './site-names.ts';
import { columnsFrom } from './table-columns.ts';

const [CHROM, POS, ID, REF, ALT, FILTER, INFO, FORMAT, FIRST_SAMPLE] = [0, 1, 2, 3, 4, 6, 7, 8, 9];

function findHeader(grid: Grid): Row | undefined {
  return grid.head.find(({ cells }) => /^#?CHROM\tPOS\tID\tREF\tALT/i.test(cells.slice(0, 5).join('\t')));
}

function genotypeOf(written: string, alleles: string[], keepsPhase: boolean): Meaning {
  // R writes a missing allele as NA.
  const text = written.includes('NA') ? written.replaceAll('NA', '.') : written;
  if (!/^[/|]?(\d+|\.)([/|](\d+|\.))*$/.test(text)) return unknownCode(written);
  const indices = text.replace(/^[/|]/, '').split(/[/|]/);
  if (indices.length > 2) return polyploidCall(indices.length);
  const called = indices.filter((index) => index !== '.').map((index) => alleles[Number(index)]);
  if (called.some((allele) => allele === undefined)) {
    return { cause: `names an allele beyond the ${alleles.length} of REF and ALT.`, wayOut: 'Export the file again.' };
  }
  if (called.length === 0) return null;
  if (called.length < indices.length) return unphased(called[0], null);
  return { first: called[0], second: called[1] ?? called[0], phased: keepsPhase && text.includes('|') };
}

function infoValue(info: string, key: string): string | undefined {
  return info.includes(`${key}=`)
    ? info
        .split(';')
        .find((field) => field.startsWith(`${key}=`))
        ?.slice(key.length + 1)
    : undefined;
}

/** Undoes VCF's percent codes. */
function decodeText(text: string): string {
  return text.replace(/%(3A|3B|3D|25|2C|20)/gi, decodeURIComponent);
}

/** A site may list several ids. */
function nameAmong({ knownMarkers }: ReadContext, list: string): string {
  const ids = list.split(';').map(decodeText);
  return [list, ...ids].find((id) => knownMarkers.has(id)) ?? ids[0];
}

function allelesOf(ref: string, alt: string, info: string): string[] {
  // Our own files name the alleles for which bases stand in: under ALLELE_NAMES, or in earlier versions under ALLELES.
  const names = infoValue(info, 'ALLELE_NAMES')?.split(',');
  if (names?.length === (alt === '.' ? 1 : alt.split(',').length + 1)) return names.map(decodeText);
  const named = infoValue(info, 'ALLELES');
  if (named !== undefined && ref === 'N') return ['N', ...named.split(',').map(decodeText)];
  return [ref, ...alt.split(',').filter((allele) => allele !== '.')].map((allele) => allele.toUpperCase());
}

const [COLON, COMMA, ZERO] = [58, 44, 48];
const PASSED = /^(PASS|\.|0|)$/i;

/** A caller writes 0/0 or nothing where it has no reads. Any other call there was imputed, and so are the rest. */
function isImputed(grid: Grid, header: Row): boolean {
  if (/^##.*(beagle|minimac|imputed|glimpse|stitch)/im.test(grid.textOf(0, header.start))) return true;
  return sampleBelow(grid, header).some(({ cells }) => {
    const fields = (cells[FORMAT] ?? '').split(':');
    const [call, depth] = [fields.indexOf('GT'), fields.indexOf('DP')];
    const isGuessed = (parts: string[]): boolean => parts[depth] === '0' && /[1-9]/.test(parts[call]);
    return (
      fields.includes('DS') || (depth >= 0 && cells.slice(FIRST_SAMPLE, 500).some((cell) => isGuessed(cell.split(':'))))
    );
  });
}

/** Narrows each cell to its GT, or to nothing if the file disowns that: it has no reads, or failed its filter. */
function callNarrower(grid: Grid, needsReads: boolean, disowned: { count: number }): (columns: number[]) => void {
  const verdicts = new Dictionary(grid);
  const passes: boolean[] = [];
  return (columns) => {
    const { bytes, bounds } = grid;
    const fields = grid.cell(FORMAT).toUpperCase().split(':');
    const [call, filter] = [fields.indexOf('GT'), fields.indexOf('FT')];
    const depth = needsReads ? fields.indexOf(fields.includes('DP') ? 'DP' : 'AD') : -1;
    const last = Math.max(call, filter, depth);
    for (const column of columns) {
      const end = bounds[2 * column + 1];
      let from = end;
      let to = end;
      let isVoid = false;
      for (let field = 0, at = bounds[2 * column]; field <= last && at < end; field++, at++) {
        const start = at;
        while (at < end && bytes[at] !== COLON) at++;
        if (field === call) {
          from = start;
          to = at;
        } else if (field === depth && bytes[start] === ZERO) {
          let zeros = start;
          while (bytes[zeros] === ZERO || (bytes[zeros] === COMMA && zeros < at)) zeros++;
          isVoid ||= zeros === at;
        } else if (field === filter) {
          const id = verdicts.idOf(start, at);
          isVoid ||= !(passes[id] ??= PASSED.test(verdicts.texts[id]));
        }
      }
      if (isVoid && bytes[from] >= ZERO) {
        disowned.count++;
        to = from;
      }
      bounds[2 * column] = from;
      bounds[2 * column + 1] = to;
    }
  };
}

function readVcf(context: ReadContext): ReturnType<Format['read']> {
  const { grid, notes } = context;
  const header = findHeader(grid);
  if (header === undefined)
    throw grid.error({}, 'This VCF file has no #CHROM line, so it looks truncated.', 'Copy or download it again.');
  const callColumns = columnsFrom(context, header.cells, FIRST_SAMPLE);
  if (callColumns.length === 0)
    throw grid.error({ row: header.row }, 'This VCF file lists sites but no samples.', 'Export it with genotypes.');
  const labelColumns = [CHROM, POS, ID, REF, ALT, FILTER, INFO, FORMAT];
  const disowned = { count: 0 };
  const plan = {
    after: header,
    width: widthOf(header.cells),
    callColumns,
    labelColumns,
    samplesInRows: false,
    narrow: callNarrower(grid, !isImputed(grid, header), disowned),
  };
  const { matrix, labels, lines } = readBody(context, plan);
  const [chromosomes, positions, ids, refs, alts, filters, infos, formats] = labels;
  const hasCalls = formats.map((format) => /(^|:)GT(:|$)/i.test(format));
  if (!hasCalls.includes(true)) {
    throw grid.error(
      { row: lines[0].row, column: FORMAT + 1 },
      'FORMAT does not start with GT or have it later, so the file holds no calls.',
      'Export the file with genotypes.',
    );
  }
  const uncalled = hasCalls.filter((has) => !has).length;
  if (uncalled > 0) notes.warnings.push(`Sites whose FORMAT has no GT (${uncalled}) are read as missing.`);
  if (disowned.count > 0)
    notes.state('Read as missing', countOf(disowned.count, 'call'), 'They have no reads, or failed their filter (FT).');
  const keepsPhase = !formats.some((format) => /:(PS|PSL|PID)(:|$)/.test(format));
  if (!keepsPhase)
    notes.state('Phase', 'Not used', 'The file has phase sets, so its phase holds only over short stretches.');
  const isMissing = missingCodeTest(context.choices);
  let hasHaploids = false;
  const higher: string[] = [];
  const calls = packCalls(context, {
    matrix,
    samples: callColumns.map((column) => header.cells[column]),
    markers: siteNames(
      context,
      ids.map((id) => nameAmong(context, id)),
      chromosomes,
      positions,
    ),
    decode: (texts, marker) => {
      const alleles = allelesOf(refs[marker], alts[marker], infos[marker]);
      if (alleles.length === 2) higher[marker] = alleles[1];
      hasHaploids ||= texts.some((text) => /^\d+$/.test(text));
      return texts.map((text) => (isMissing(text) ? null : genotypeOf(text, alleles, keepsPhase)));
    },
  });
  if (hasHaploids) notes.state('Haploid calls', 'Homozygotes', 'Some calls give one allele only.');
  const cms = infos.map((info) => infoValue(info, 'CM') ?? '');
  const isNumbered = infos.every((info) => /(^|;)NUMBERED(;|$)/.test(info));
  const columns = [
    ...(cms.some(Boolean) ? [{ heading: 'cM', texts: cms }] : []),
    ...(isNumbered ? [] : [{ heading: 'bp', texts: positions }]),
  ];
  const placeOf = (marker: number): { row: number } => ({ row: lines[marker].row });
  const { markers } = calls.table;
  const passed = [...filters.keys()].filter((site) => PASSED.test(filters[site]));
  if (passed.length === 0)
    throw grid.error(
      { row: lines[0].row },
      `No site passed the file's FILTER (this one has ${filters[0]}).`,
      'Filter it less strictly.',
    );
  if (passed.length < markers.length) {
    const failed = markers.filter((_, site) => !PASSED.test(filters[site]));
    notes.warnings.push(
      `Sites that did not pass the file's FILTER (${failed.length}) were left out: ${listNames(failed)}.`,
    );
    calls.table = partOfTable(calls.table, [...calls.table.samples.keys()], passed);
  }
  return {
    calls,
    higherAlleles: higher.flatMap((allele, site): [string, string][] => [[markers[site], allele]]),
    ...readPositions(context, {
      markers,
      chromosomes: chromosomes.map((name, site) => (PASSED.test(filters[site]) ? decodeText(name) : '')),
      columns,
      zeroIsUnplaced: !isNumbered,
      placeOf,
      embedded: true,
    }),
  };
}

export const vcf: Format = {
  id: 'vcf',
  name: 'VCF',
  kind: 'genotypes',
  matches: ({ grid }) => /^##fileformat=VCF/i.test(grid.head[0].cells[0]) || findHeader(grid) !== undefined,
  read: readVcf,
};
