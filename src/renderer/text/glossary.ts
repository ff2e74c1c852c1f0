export interface GlossaryEntry {
  label: string;
  meaning: string;
}

function entry(label: string, meaning: string): GlossaryEntry {
  return { label, meaning };
}

export const GLOSSARY = {
  recipient: entry('recipient', 'The elite line that you want to improve, also called the recurrent parent.'),
  donor: entry('donor', 'A line that carries alleles which the recipient lacks.'),
  founder: entry('founder', 'A line at the top of the pedigree: the recipient or a donor.'),
  call: entry('call', 'What the lab reported for one plant at one marker.'),
  callRate: entry(
    'call rate',
    'The share of calls that are not missing, among the markers that a plant was tested at.',
  ),
  target: entry('target', 'A marker, position or interval, and the allele or founder that you want there.'),
  background: entry('background', 'The loci outside the targets, where the recipient’s allele is wanted.'),
  window: entry(
    'window',
    'The stretch on each side of a target in which donor genome is tolerated. A narrow window means less linkage drag, and needs rarer crossovers.',
  ),
  goal: entry('goal', 'What is desirable at each locus, or that the locus does not matter.'),
  idealPlant: entry('ideal plant', 'A plant that is homozygous for what is desirable at every locus that matters.'),
  finishedPlant: entry(
    'finished plant',
    'A plant whose genome meets the goal, between the markers too: every essential target, no more drag than the window allows, and the least RPP. Calls give only the probability of that.',
  ),
  optionalTarget: entry(
    'optional target',
    'A target that is taken if it can be had. A finished plant does not need it, and its weight says how much it is worth against other optional ones.',
  ),
  idealGamete: entry(
    'ideal gamete',
    'A gamete with the desirable allele at every locus that matters. Two of them make an ideal plant.',
  ),
  pcv: entry(
    'PCV',
    'Predicted cross value: the probability that a gamete of a random progeny of the cross is ideal. It is tiny early in a programme, and still tells crosses apart.',
  ),
  lossRisk: entry(
    'loss risk',
    'The probability that neither parent carries some allele that the goal needs. It comes from missing or doubtful calls, and a retest can settle it.',
  ),
  recommended: entry(
    'recommended',
    'The default ranking. It weighs a cross’s progress towards the goal against its loss risk, so a cross with more ideal gametes can stand lower.',
  ),
  waterPipe: entry(
    'water pipe',
    'The published approximation to PCV (Han et al. 2017), offered for comparison with the literature.',
  ),
  gebv: entry(
    'GEBV',
    'Here a plain count of the desirable alleles that a plant carries, and no prediction from a genomic model. It ignores linkage.',
  ),
  index: entry(
    'index',
    'The traits that you weight, added up in their own units. It is predicted from marker effects.',
  ),
  accuracy: entry(
    'accuracy',
    'How well markers predict a trait: the correlation of prediction with field notes, in plants that were left out of the fit.',
  ),
  usefulness: entry(
    'usefulness',
    'The index of the best inbred line to expect from a cross, among those of a family that have every essential target.',
  ),
  ohv: entry(
    'OHV',
    'Optimal haploid value: the worth of the best doubled haploid that a plant could give if it recombined wherever needed.',
  ),
  rpp: entry(
    'RPP',
    'Recurrent parent percentage: the share of the genome that comes from the recipient, inferred from the calls, the pedigree and the map.',
  ),
  coverage: entry(
    'coverage',
    'The share of the map that lies near a called marker that tells the recipient from the plant’s donors. Elsewhere RPP leans on linkage and the pedigree.',
  ),
  linkageDrag: entry(
    'linkage drag',
    'Donor genome that comes along beside a target: it ends between the last marker with the donor’s allele and the first with the recipient’s.',
  ),
  flankingMarker: entry(
    'flanking marker',
    'The marker on one side of a target that must show the recipient. Drag ends somewhere between it and the target, so the best one lies just inside the window.',
  ),
  heterozygosity: entry('heterozygosity', 'The share of a plant’s calls that have two different alleles.'),
  haplotype: entry(
    'haplotype',
    'The alleles along one of a plant’s two copies of a chromosome. Crosswise infers them from calls, parents and map.',
  ),
  phase: entry('phase', 'Which alleles lie together on one copy of a chromosome. Lab calls do not show it.'),
  held: entry('held', 'A target is held while some plant of the generation carries at least one desirable copy.'),
  carrier: entry('carrier', 'A plant with at least one copy of each target in question.'),
  panel: entry('panel', 'The markers that the lab has assays for, chosen from the founders’ dense calls.'),
  scheme: entry('scheme', 'Who is crossed to whom in each generation to come, and what is selected.'),
  fixed: entry('fixed', 'Homozygous for the desirable allele, so that it cannot be lost by selfing.'),
  selfing: entry('selfing', 'Crossing a plant with itself.'),
  doubledHaploid: entry('doubled haploid', 'A fully homozygous plant made from one gamete.'),
  retest: entry(
    'retest',
    'A repeated call, or further markers, for a plant that is already genotyped. It adds evidence, and is no new generation.',
  ),
  errorRate: entry(
    'error rate',
    'The probability that a call is wrong. The higher it is, the less a lone surprising call counts. Unless you state one, it is estimated for each import, with the share of heterozygotes read as homozygous.',
  ),
  populationType: entry(
    'population type',
    'How plants with no pedigree are taken to descend from the founders, such as F2 or BC1.',
  ),
  control: entry('control', 'A well with no plant in it, such as the water control NTC. It is set aside on import.'),
  mapFunction: entry(
    'map function',
    'How centimorgans become recombination fractions: Haldane (no interference) or Kosambi. Use the one that the map was made with.',
  ),
  dataPoint: entry('data point', 'One marker assayed on one plant: the unit that labs charge for.'),
} as const satisfies Record<string, GlossaryEntry>;

export type GlossaryKey = keyof typeof GLOSSARY;
