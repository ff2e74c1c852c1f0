import { excludePlants } from '../report/actions.ts';
import { isSingle } from '../calls/allele-table.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { type EvidenceTable, type Finding, findingOf } from '../finding.ts';
import { calledAmong, markersWhere } from '../inheritance/mendelian.ts';
import type { Fit } from './misfits.ts';
import { countOf } from '../../text/numbers.ts';

interface Hybridity {
  fit: Fit;
  /** Its calls at markers where the parents are opposite homozygotes. */
  telling: number;
  heterozygous: number;
}

/** One heterozygous call could be an error in a self. */
const FEWEST_HETEROZYGOUS_CALLS = 2;
const LEAST_HETEROZYGOUS_SHARE = 0.8;

function hybridityOf({ asCalled: calls }: Material, family: GenotypedFamily, fits: Fit[]): Hybridity[] {
  const [first, second] = family.gametes.map(({ alleles }) => alleles);
  const differing = markersWhere(
    calls.width,
    (m) => isSingle(first[m]) && isSingle(second[m]) && first[m] !== second[m],
  );
  return fits.map((fit) => {
    const slotAt = (marker: number): number =>
      calls.firstSlot[marker] + calls.table.codes[fit.row * calls.width + marker];
    const codominant = differing.filter((marker) => !calls.dominant[slotAt(marker)]);
    const heterozygous = codominant.filter((m) => calls.alleles[slotAt(m)] === (first[m] | second[m])).length;
    return { fit, telling: calledAmong(calls, fit.row, codominant), heterozygous };
  });
}

/** The genotyped F1s that raised no alarm: those that the calls prove true, and those that they cannot decide. */
export function f1Findings(material: Material, fits: Fit[]): Finding[] {
  const sound = fits.filter((fit) => fit.family.isF1 && !fit.misfit && fit.called > 0);
  const plants = [...Map.groupBy(sound, (fit) => fit.family)].flatMap(([family, sibs]) =>
    hybridityOf(material, family, sibs),
  );
  const isProven = ({ telling, heterozygous }: Hybridity): boolean =>
    heterozygous >=
    Math.max(FEWEST_HETEROZYGOUS_CALLS, LEAST_HETEROZYGOUS_SHARE * (1 - material.undercallRate) * telling);
  const idOf = ({ fit }: Hybridity): string => material.calls.table.samples[fit.row];
  const tableOf = (group: Hybridity[]): EvidenceTable => ({
    caption: 'Calls at the markers where the parents differ',
    columns: ['Plant', 'Cross', 'Heterozygous', 'Called'],
    rows: group.map((each) => [idOf(each), each.fit.family.name, String(each.heterozygous), String(each.telling)]),
  });
  const [proven, undecided] = [plants.filter(isProven), plants.filter((each) => !isProven(each))];
  const findings = [
    findingOf('undecided-f1', [], {
      title: `${countOf(undecided.length, 'F1')} cannot be confirmed`,
      explanation:
        'A true F1 is heterozygous wherever its parents differ. These have too few such calls to prove it, and too ' +
        'few impossible ones to rule it out. Test them at more markers, or use a confirmed sib.',
      plants: undecided.map(idOf),
      evidence: tableOf(undecided),
      actions: [excludePlants(undecided.map(idOf))],
    }),
    findingOf('true-f1', [], {
      title: proven.length === 1 ? `${idOf(proven[0])} is a true F1` : `${countOf(proven.length, 'F1')} are true`,
      explanation: 'A true F1 is heterozygous where its parents differ, which a self cannot be.',
      plants: proven.map(idOf),
      evidence: tableOf(proven),
    }),
  ];
  return findings.filter((finding) => finding.plants.length > 0);
}
