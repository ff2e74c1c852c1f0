import type { FieldCross } from '../../../core/field/field-cross.ts';
import type { Correction } from '../../../core/population/programme.ts';
import type { PedigreeNode } from '../../../core/pedigree/family-graph.ts';
import { familyName, type PedigreeDrawing } from '../../../core/pedigree/drawing.ts';
import { describeCorrection } from '../../../core/checks/corrections.ts';
import { KIND_NAMES } from '../../../core/checks/kind-names.ts';
import type { ListedFinding } from '../../../shared/api/checks.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import type { ProjectRanking } from '../../../shared/api/ranking.ts';
import type { Change, Decision } from '../../../shared/schemas/project.ts';
import { formatMoment } from '../../../shared/text/dates.ts';
import { type CrossLine, crossLinesOf, describeBasis, RANKED_BY, TOPIC_NAMES } from '../../../shared/text/history.ts';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import { describeUncounted } from '../../../shared/text/overview.ts';
import { describeStop, formatSureness } from '../../../core/objective/stop.ts';
import { type Content, html, list, type Markup, table } from './html.ts';

const CROSSES_SHOWN = 10;
const FINDINGS_SHOWN = 8;
const CORRECTIONS_SHOWN = 100;

function shortList(items: string[], most: number): Markup | null {
  return list(
    items.length <= most + 1 ? items : [...items.slice(0, most), `and ${formatCount(items.length - most)} more`],
  );
}

export function progressSection(generations: Generation[]): Content {
  const latest = generations.at(-1);
  if (latest === undefined) return html`<p>No calls have been imported.</p>`;
  const finished = latest.finishedPlants.map(
    ({ plant, probability, rpp }) =>
      `${plant} (${formatSureness(probability)} sure${rpp === null ? '' : `, RPP ${formatPercent(rpp)}`})`,
  );
  const kind = latest.areIdeal ? 'Ideal' : 'Finished';
  return [
    finished.length === 0 && latest.stop !== null && html`<p>${describeStop(latest.stop)}</p>`,
    finished.length > 0 &&
      html`<p><strong>${kind} ${finished.length === 1 ? 'plant' : 'plants'}:</strong> ${finished.join(', ')}</p>`,
    table(
      ['Generation', '>Plants', '>With every target', '>Best RPP of those'],
      generations.map(({ name, plants, uncounted, completePlants, bestCompleteRpp }) => [
        name,
        `${formatCount(plants)} ${describeUncounted(uncounted)}`.trim(),
        formatCount(completePlants),
        bestCompleteRpp && formatPercent(bestCompleteRpp.rpp),
      ]),
    ),
    table(
      [`Target in ${latest.name}`, 'Status', '>Carriers', '>Homozygous', '>Frequency'],
      latest.targets.map(({ name, status, carriers, homozygous, frequency }) => [
        name,
        status,
        formatCount(carriers),
        formatCount(homozygous),
        formatPercent(frequency),
      ]),
    ),
    html`<p class="quiet">
      RPP is the recipient’s share of a plant’s genome. PCV is the chance that a gamete of a cross’s progeny is ideal.
    </p>`,
  ];
}

function crossTable(lines: CrossLine[]): Markup {
  const shown = lines.filter(({ chosen }, index) => chosen || index < CROSSES_SHOWN);
  return table(
    ['>No.', 'Cross', '>PCV', '>Loss risk'],
    shown.map(({ place, name, chosen, pcv, lossRisk }) => [
      place,
      chosen ? html`<strong>${name} (chosen)</strong>` : name,
      pcv,
      lossRisk,
    ]),
  );
}

export function rankingSection({
  crosses,
  options,
  generation,
  pairs,
  obstacles,
  assumptions,
}: ProjectRanking): Content {
  return [
    crosses.length > 0 && [
      html`<p>
        The best of ${countOf(pairs, 'cross', 'crosses')} in ${generation}, by ${RANKED_BY[options.method]}. Loss risk
        is the chance that neither parent carries some allele that the goal needs.
      </p>`,
      crossTable(crossLinesOf(crosses, options.top)),
    ],
    list([...obstacles.map(({ cause, wayOut }) => `${cause} ${wayOut}`), ...assumptions]),
  ];
}

export function findingsSection(findings: ListedFinding[]): Content {
  const open = findings.filter(({ severity, accepted }) => severity === 'alarm' && !accepted);
  const group = (heading: string, members: ListedFinding[]): Content =>
    members.length > 0 &&
    html`<h3>${heading} (${formatCount(members.length)})</h3>
      ${shortList(
        members.map(({ title }) => title),
        FINDINGS_SHOWN,
      )}`;
  return [
    html`<p>${open.length === 0 ? 'No alarm is' : `${countOf(open.length, 'alarm is', 'alarms are')}`} open.</p>`,
    [...Map.groupBy(open, ({ kind }) => kind)].map(([kind, members]) => group(KIND_NAMES[kind], members)),
    group(
      'Alarms accepted as they are',
      findings.filter(({ severity, accepted }) => severity === 'alarm' && accepted),
    ),
    group(
      'For information',
      findings.filter(({ severity }) => severity === 'note'),
    ),
  ];
}

export function correctionsSection(corrections: Correction[]): Content {
  return shortList(corrections.map(describeCorrection), CORRECTIONS_SHOWN);
}

/** The drawing is left out where a page would shrink its names to less than about half their size. */
const LARGEST_DRAWING = { width: 1300, height: 1750 };

function pedigreePicture({ nodes, edges, width, height }: PedigreeDrawing): Markup {
  const boxes = nodes.map(({ x, y, width, height, kind, lines }) => [
    html`<rect
      class="${kind}"
      x="${x}"
      y="${y}"
      width="${width}"
      height="${height}"
      rx="${kind === 'plant' ? height / 2 : 3}"
    />`,
    lines.map((line, row) => html`<text x="${x + width / 2}" y="${y + 16 + 15 * row}">${line}</text>`),
  ]);
  const lines = edges.map(
    ({ path, selection }) => html`<path d="${path}" class="${selection ? 'selection' : 'descent'}" />`,
  );
  return html`<svg
    role="img"
    aria-label="The pedigree, which the table below also gives"
    viewBox="0 0 ${width} ${height}"
    width="${width}"
  >
    ${lines}${boxes}
  </svg>`;
}

export function pedigreeSection({
  drawing,
  families,
}: {
  drawing: PedigreeDrawing;
  families: PedigreeNode[];
}): Content {
  if (families.length === 0) return html`<p>No parents are recorded.</p>`;
  const fits =
    drawing.omitted === 0 && drawing.width <= LARGEST_DRAWING.width && drawing.height <= LARGEST_DRAWING.height;
  return [
    fits
      ? pedigreePicture(drawing)
      : html`<p>The pedigree is too large to draw on a page. The History screen draws it.</p>`,
    table(
      ['Family or plant', '>Plants', 'Descent', 'Calls in'],
      families.map((node) => [
        node.kind === 'plant' ? node.plants[0] : familyName(node),
        formatCount(node.plants.length),
        node.descent,
        node.imports.join(', '),
      ]),
    ),
  ];
}

export function fieldSection(crosses: FieldCross[]): Content {
  return (
    crosses.length > 0 &&
    table(
      ['Family', 'Female', 'Male', 'Status', '>Seeds wanted', '>Harvested', 'Note'],
      crosses.map(({ family, female, male, status, spare, seedsWanted, seedsHarvested, note }) => [
        family,
        female,
        male,
        spare ? `${status}, spare` : status,
        seedsWanted,
        seedsHarvested,
        note,
      ]),
    )
  );
}

export function decisionsSection(decisions: Decision[]): Content {
  return (
    decisions.length > 0 &&
    decisions.map(
      (decision) =>
        html`<article>
          <h3>${decision.title}</h3>
          <p class="quiet">${formatMoment(decision.decidedAt)}. ${describeBasis(decision)}</p>
          ${decision.note !== '' && html`<p class="note">${decision.note}</p>`}
          ${crossTable(crossLinesOf(decision.crosses, decision.options.top, decision.chosen))}
        </article>`,
    )
  );
}

export function logSection(changes: Change[]): Content {
  return (
    changes.length > 0 &&
    table(
      ['>No.', 'When', 'Kind', 'What'],
      changes
        .toReversed()
        .map(({ id, madeAt, topic, summary, undoneBy }) => [
          id,
          html`<time datetime="${madeAt}">${formatMoment(madeAt)}</time>`,
          TOPIC_NAMES[topic],
          undoneBy === null ? summary : `${summary} (undone by ${undoneBy})`,
        ]),
    )
  );
}
