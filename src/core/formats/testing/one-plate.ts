import { lines, tabbed } from './read-text.ts';

/** What every file below holds. */
export const PLATE = ['m1 m2 m3', 'Elite A/A C/C G/G', '007 A/G . G/T', '33-16 G/G C/T T/T'];
export const PLATE_COUNTS = { samples: 3, markers: 3, missingCalls: 1, heterozygousCalls: 3 };

const LONG = [
  ['Elite', 'AA', 'CC', 'GG'],
  ['007', 'AG', '--', 'GT'],
  ['33-16', 'GG', 'CT', 'TT'],
].flatMap(([id, ...calls], plant) =>
  calls.map(([one, other], at) => ({ id, plant, marker: `m${at + 1}`, one, other })),
);

const ILLUMINA_HEADER = ['[Header]', 'GSGT Version,2.0.4', 'Num SNPs,3', 'Num Samples,3', '[Data]'];
const STARS = ['*,*,*,*,*,DX1,DX1,DX1', '*,*,*,*,*,A1,B1,C1'];

/** By the id of the format. */
export const ONE_PLATE = {
  plain: lines('id,m1,m2,m3', 'Elite,A/A,C/C,G/G', '007,A/G,,G/T', '33-16,G/G,C/T,T/T'),
  'long-table': lines(
    'MarkerName,SampleName,SNPcall,Xvalue,Yvalue',
    ...LONG.map(({ id, marker, one, other }) => `${marker},${id},${one === '-' ? '?' : `${one}:${other}`},1.3,.5`),
  ),
  'kasp-grid': lines(
    'LGC Genomics grid report,,,',
    'Plates,P1,P2,',
    ',,,',
    'DNA \\ Assay,m1,m2,m3',
    'Elite,A:A,C:C,G:G',
    '007,A:G,Uncallable,G:T',
    '33-16,G:G,C:T,T:T',
  ),
  'kasp-long': lines(
    'KBiosciences genotyping report,,,,,,,,',
    'SNPs,,,,,,,,',
    'SNPID,SNPNum,AlleleY,AlleleX,,,,,',
    'm1,1,A,G,,,,,',
    ',,,,,,,,',
    'Data,,,,,,,,',
    'DaughterPlate,MasterPlate,MasterWell,Call,X,Y,SNPID,SubjectID,',
    ...LONG.map(
      ({ id, plant, marker, one, other }) =>
        `D1,P1,A0${plant + 1},${one === '-' ? '?' : `${one}:${other}`},1.2,0.4,${marker},${id},`,
    ),
  ),
  flapjack: tabbed('# fjFile = GENOTYPE', ',m1,m2,m3', 'Elite,A,C,G', '007,A/G,-,G/T', '33-16,G,C/T,T'),
  'dart-one-row': lines(
    ...STARS,
    'AlleleID,CloneID,SNP,CallRate,RepAvg,Elite,007,33-16',
    'm1,11,5:A>G,1,1,0,2,1',
    'm2,12,9:C>T,0.67,1,0,-,2',
    'm3,13,7:G>T,1,1,0,2,1',
  ),
  'dart-two-row': lines(
    ...STARS,
    'AlleleID,CloneID,SNP,CallRate,RepAvg,Elite,007,33-16',
    ...['r1,11,,1,1,1,1,0', 'm1,11,5:A>G,1,1,0,1,1'],
    ...['r2,12,,0.67,1,1,-,1', 'm2,12,9:C>T,0.67,1,0,-,1'],
    ...['r3,13,,1,1,1,1,0', 'm3,13,7:G>T,1,1,0,1,1'],
  ),
  'illumina-matrix': tabbed(...ILLUMINA_HEADER, ',Elite,007,33-16', 'm1,AA,AG,GG', 'm2,CC,--,CT', 'm3,GG,GT,TT'),
  'illumina-long': tabbed(
    ...ILLUMINA_HEADER,
    'SNP Name,Sample ID,Allele1 - Top,Allele2 - Top,GC Score',
    ...LONG.map(({ id, marker, one, other }) => `${marker},${id},${one},${other},0.9`),
  ),
  hapmap: tabbed(
    'rs#,alleles,chrom,pos,strand,assembly#,center,protLSID,assayLSID,panelLSID,QCcode,Elite,007,33-16',
    'm1,A/G,1,10000,+,NA,NA,NA,NA,NA,NA,A,R,G',
    'm2,C/T,1,20000,+,NA,NA,NA,NA,NA,NA,C,N,Y',
    'm3,G/T,2,30000,+,NA,NA,NA,NA,NA,NA,G,K,T',
  ),
  vcf: tabbed(
    '##fileformat=VCFv4.2',
    '#CHROM,POS,ID,REF,ALT,QUAL,FILTER,INFO,FORMAT,Elite,007,33-16',
    '1,10000,m1,A,G,.,PASS,.,GT:DP,0/0:9,0/1:7,1/1:8',
    '1,20000,m2,C,T,.,PASS,.,GT:DP,0/0:9,.,0/1:8',
    '2,30000,m3,G,T,.,PASS,.,GT,0/0,0/1,1/1',
  ),
  'rqtl-csv': lines(
    'height,id,m1,m2,m3',
    ',,1,1,2',
    ',,0,12.5,3',
    '81.5,Elite,AA,CC,GG',
    '-,007,AG,-,GT',
    '90,33-16,GG,CT,TT',
  ),
  'rqtl-csvr': lines(
    'height,,,81.5,-,90',
    'id,,,Elite,007,33-16',
    'm1,1,0,AA,AG,GG',
    'm2,1,12.5,CC,-,CT',
    'm3,2,3,GG,GT,TT',
  ),
  optimas: tabbed(
    'Id,P1,P2,Step,Cycle,Group,m1,m2,m3',
    'Elite,a,a,IL,IL,,A,C,G',
    '007,Elite,Wild,CR,C1,,A/G,-,G/T',
    '33-16,007,007,S1,C2,,G,C/T,T',
  ),
};

export const PLINK_PED = lines(
  'F Elite 0 0 0 -9 A A C C G G',
  'F 007 0 0 0 -9 A G 0 0 G T',
  'F 33-16 007 007 0 -9 G G C T T T',
);
export const PLINK_MAP = tabbed('1,m1,0,10000', '1,m2,12.5,20000', '2,m3,3,30000');

export const LISTS = {
  'plain-map': lines('marker,chromosome,cM', 'm1,1H,0', 'm2,1H,12.5', 'm3,2H,30.25'),
  'flapjack-map': tabbed('# fjFile = MAP', '1H,125', 'm1,1H,0', 'm2,1H,12.5', 'm3,2H,30.25'),
  'plink-map': PLINK_MAP,
  'optimas-map': tabbed('Locus,Chr,QTL,Pos,All+', 'm1,1,1,0,', 'qtl1,1,1,7.5,a', 'm2,1,1,12.5,'),
  'plain-targets': lines('name,chromosome,start,end,source', 'Yr15,1H,2.5,10,Wild', 'Ppd,2H,30,30,007'),
  'plain-pedigree': lines('id,parent1,parent2', 'F1,Elite,Wild', '007,F1,Elite', '33-16,007,007'),
  'headerless-pedigree': lines('Elite 0 0', 'Wild 0 0', '007 Elite Wild'),
  'sample-names': lines('sample,plant', 'S1,007', 'S2,33-16'),
};
