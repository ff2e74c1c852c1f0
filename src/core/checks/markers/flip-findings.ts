import { formatCall } from '../../genome/calls.ts';
import { listNames } from '../../text/names.ts';
import { excludeMarkers } from '../report/actions.ts';
import type { Material } from '../material.ts';
import { type Action, type EvidenceTable, type Finding, findingOf } from '../finding.ts';
import type { Flip } from './flips.ts';
import type { ImportedCalls } from '../calls/imported-calls.ts';
import { countOf } from '../../text/numbers.ts';

function callsByImport(
  { population, calls, founders }: Material,
  imported: ImportedCalls,
  marker: number,
): EvidenceTable {
  const groups = Map.groupBy(imported.at(marker), ({ row, batch }) => {
    const id = calls.table.samples[row];
    return `${founders.includes(id) ? id : 'Plants'} in ${population.batchNames[batch]}`;
  });
  return {
    caption: 'The marker’s calls',
    columns: ['Whose', 'Calls'],
    rows: [...groups].map(([name, group]) => {
      const byCall = [...Map.groupBy(group, ({ call }) => formatCall(call))].sort((a, b) => b[1].length - a[1].length);
      return [
        name,
        byCall.map(([call, plants]) => (group.length === 1 ? call : `${call} × ${plants.length}`)).join(', '),
      ];
    }),
  };
}

function reasonOf({ calls }: Material, { conflicts, linkage }: Flip): string {
  if (linkage !== undefined) {
    return (
      `Of ${countOf(linkage.compared, 'plant')} homozygous both here and at the linked ${calls.table.markers[linkage.neighbour]}, ` +
      `${linkage.opposite} have one founder’s allele here and the other’s there.`
    );
  }
  return conflicts[0] > conflicts[1]
    ? `${countOf(conflicts[0], 'call')} conflict with the parents or with earlier calls, and ${conflicts[1] === 0 ? 'none' : conflicts[1]} once the alleles are renamed. No single wrong call in a parent explains that.`
    : 'It has more than two alleles as it stands, and two once they are renamed.';
}

export function flipFinding(material: Material, imported: ImportedCalls, flip: Flip): Finding {
  const name = material.calls.table.markers[flip.marker];
  const batches = flip.batches.map((batch) => material.population.batchNames[batch]);
  const rename: Action = {
    kind: 'flip',
    label: `Flip: read ${listNames(flip.renames.map(([old, now]) => `${old} as ${now}`))}`,
    corrections: flip.batches.map((batch, index) => ({
      kind: 'flip-marker',
      marker: imported.nameIn(batch, flip.marker),
      batch: batches[index],
      renames: flip.renames,
    })),
  };
  const fault = flip.otherStrand ? 'is read from the other strand' : 'has its alleles swapped';
  const inOneImport =
    ' The progeny share an import with the ancestors that they contradict, so flipping the import cannot mend it.';
  return findingOf('flipped-marker', [name], {
    title: `${name} ${fault} in ${batches.length === 0 ? 'the progeny' : listNames(batches)}`,
    explanation: reasonOf(material, flip) + (batches.length === 0 ? inOneImport : ''),
    markers: [name],
    evidence: callsByImport(material, imported, flip.marker),
    actions: [...(batches.length === 0 ? [] : [rename]), excludeMarkers([name])],
  });
}
