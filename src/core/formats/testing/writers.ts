/** Writers that share no code with the readers or the exports. A plate has `plants`, `markers` and `doses[plant][marker]`. */
const IUPAC = { AG: 'R', CT: 'Y', CG: 'S', AT: 'W', GT: 'K', AC: 'M' };

const basesOf = ({ alleles: [first, second] }, dose) => [dose === 2 ? second : first, dose === 0 ? first : second];
const joined = (separator, missing) => (marker, dose) =>
  dose === null ? missing : basesOf(marker, dose).join(separator);
const coded = (codes, missing) => (_, dose) => (dose === null ? missing : codes[dose]);
const iupac = (marker, dose) => (dose === null ? 'N' : dose === 1 ? IUPAC[marker.alleles] : marker.alleles[dose / 2]);
const allele = (side, missing) => (marker, dose) => (dose === null ? missing : basesOf(marker, dose)[side]);

const ofPlant = ({ markers, doses }, plant, cell) => markers.flatMap((marker, at) => cell(marker, doses[plant][at]));
const ofMarker = ({ markers, doses }, at, cell) => doses.map((row) => cell(markers[at], row[at]));
const namesOf = ({ markers }) => markers.map(({ name }) => name);
const plantRows = (plate, cell, lead = (id) => [id]) =>
  plate.plants.map((id, plant) => [...lead(id, plant), ...ofPlant(plate, plant, cell)]);
const markerRows = (plate, cell, lead = ({ name }) => [name]) =>
  plate.markers.map((marker, at) => [...lead(marker), ...ofMarker(plate, at, cell)]);
const callRows = ({ plants, markers, doses }, row) =>
  plants.flatMap((id, plant) => markers.map((marker, at) => row(id, marker, doses[plant][at], plant)));
const text = (separator, ...rows) => rows.map((row) => `${[row].flat().join(separator)}\n`).join('');
const both = (missing) => (marker, dose) => [0, 1].map((side) => allele(side, missing)(marker, dose));
const stars = (plate, count) => [...Array(count).fill('*'), ...plate.plants.map(() => 'DX1')];
const snpOf = ({ alleles }) => `5:${alleles[0]}>${alleles[1]}`;

/** The way of writing a call, and the two alleles that should be read where they are not the marker's bases. */
const CODINGS = {
  'A/G': [joined('/', '')],
  'A:G': [joined(':', '?')],
  AG: [joined('', '--')],
  IUPAC: [iupac],
  'A/H/B': [coded('AHB', '-'), 'AB'],
  doses: [coded('012', 'NA'), '01'],
  'half doses': [coded(['0', '0.5', '1'], 'NA'), '01'],
};

/** Each is a name, a writer, and the alleles as above. */
export const WRITERS = [
  ...Object.entries(CODINGS).flatMap(([name, [cell, alleles]]) => [
    [`${name} with plants in rows`, (p) => text(',', ['id', ...namesOf(p)], ...plantRows(p, cell)), alleles],
    [`${name} with plants in columns`, (p) => text(';', ['marker', ...p.plants], ...markerRows(p, cell)), alleles],
    [
      `${name} with one call a row`,
      (p) => text('\t', ['sample', 'marker', 'call'], ...callRows(p, (id, m, dose) => [id, m.name, cell(m, dose)])),
      alleles,
    ],
  ]),
  [
    'two columns a marker',
    (p) => text(',', ['id', ...namesOf(p).flatMap((name) => [name, name])], ...plantRows(p, both('-'))),
  ],
  ['KASP grid', (p) => text(',', ['DNA \\ Assay', ...namesOf(p)], ...plantRows(p, joined(':', 'Uncallable')))],
  [
    'KASP long',
    (p) =>
      text(
        ',',
        'KBiosciences genotyping report',
        'Data',
        'MasterPlate,MasterWell,Call,SNPID,SubjectID',
        ...callRows(p, (id, m, dose, plant) => ['P1', `A${plant}`, joined(':', '?')(m, dose), m.name, id]),
      ),
  ],
  ['Flapjack', (p) => text('\t', '# fjFile = GENOTYPE', ['', ...namesOf(p)], ...plantRows(p, joined('/', '-')))],
  [
    'DArT one-row',
    (p) =>
      text(
        ',',
        stars(p, 2),
        ['AlleleID', 'SNP', ...p.plants],
        ...markerRows(p, coded('021', '-'), (m) => [m.name, snpOf(m)]),
      ),
  ],
  [
    'DArT two-row',
    (p) => {
      const [first, second] = [
        markerRows(p, coded('110', '-'), (m) => [`r${m.name}`, m.bp, '']),
        markerRows(p, coded('011', '-'), (m) => [m.name, m.bp, snpOf(m)]),
      ];
      return text(
        ',',
        stars(p, 3),
        ['AlleleID', 'CloneID', 'SNP', ...p.plants],
        ...first.flatMap((row, at) => [row, second[at]]),
      );
    },
  ],
  ['Illumina matrix', (p) => text('\t', '[Header]', '[Data]', ['', ...p.plants], ...markerRows(p, joined('', '--')))],
  [
    'Illumina long',
    (p) =>
      text(
        '\t',
        '[Header]',
        '[Data]',
        ['SNP Name', 'Sample ID', 'Allele1 - Top', 'Allele2 - Top'],
        ...callRows(p, (id, m, dose) => [m.name, id, ...both('-')(m, dose)]),
      ),
  ],
  [
    'HapMap',
    (p) =>
      text(
        '\t',
        [
          ...'rs# alleles chrom pos strand assembly# center protLSID assayLSID panelLSID QCcode'.split(' '),
          ...p.plants,
        ],
        ...markerRows(p, iupac, (m) => [m.name, [...m.alleles].join('/'), 1, m.bp, '+', ...Array(6).fill('NA')]),
      ),
  ],
  [
    'VCF',
    (p) =>
      text(
        '\t',
        '##fileformat=VCFv4.3',
        [...'#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT'.split(' '), ...p.plants],
        ...markerRows(p, coded(['0/0:10', '0/1:8', '1/1:20'], '0/0:0'), (m) => [
          1,
          m.bp,
          m.name,
          ...m.alleles,
          '.',
          'PASS',
          '.',
          'GT:DP',
        ]),
      ),
  ],
  ['PLINK text', (p) => text(' ', ...plantRows(p, both('0'), (id) => ['F', id, 0, 0, 0, -9]))],
  [
    'PLINK doses',
    (p) =>
      text(
        ' ',
        [
          'FID IID PAT MAT SEX PHENOTYPE',
          ...p.markers.map(({ name, alleles }) => `${name}_${alleles[1]}(/${alleles[0]})`),
        ],
        ...plantRows(p, coded('012', 'NA'), (id) => ['F', id, 0, 0, 0, -9]),
      ),
  ],
  [
    'R/qtl csv',
    (p) =>
      text(
        ',',
        ['id', ...namesOf(p)],
        ['', ...p.markers.map(() => 1)],
        ['', ...p.markers.map((_, at) => 12.5 * at)],
        ...plantRows(p, coded('AHB', '-')),
      ),
    'AB',
  ],
  [
    'R/qtl csvr',
    (p) => text(',', ['id', '', '', ...p.plants], ...markerRows(p, coded('AHB', '-'), (m) => [m.name, 1, m.bp / 1e6])),
    'AB',
  ],
  [
    'OptiMAS',
    (p) =>
      text(
        '\t',
        ['Id', 'P1', 'P2', 'Step', 'Cycle', 'Group', ...namesOf(p)],
        ...plantRows(p, joined('/', '-'), (id) => [id, 'X', 'Y', 'CR', 'C1', '']),
      ),
  ],
  [
    'Axiom',
    (p) =>
      text(
        '\t',
        ['probeset_id', ...p.plants.map((id) => `${id}.CEL`)],
        ...markerRows(p, coded(['AA', 'AB', 'BB'], 'NoCall')),
      ),
    'AB',
  ],
  [
    'onemap',
    (p) =>
      text(
        ' ',
        'data type f2 intercross',
        [p.plants.length, p.markers.length, 0, 0, 0],
        p.plants,
        ...markerRows(p, coded(['a', 'ab', 'b'], '-'), (m) => [`*${m.name}`, 'A.H.B']),
      ),
    'AB',
  ],
  [
    'JoinMap',
    (p) =>
      text(
        ' ',
        'popt = F2',
        `nloc = ${p.markers.length}`,
        `nind = ${p.plants.length}`,
        ...markerRows(p, coded('ahb', '-')),
        'individual names:',
        ...p.plants,
      ),
    'AB',
  ],
  [
    'Field Book',
    (p) =>
      text(
        ',',
        'plot_id,trait,value,timestamp',
        ...callRows(p, (id, m, dose) => [id, m.name, joined('/', 'NA')(m, dose), '2026-05-03']),
      ),
  ],
];
