import { drawScheme } from '../../../core/simulation/scheme/drawing.ts';
import { drawingAsSvg } from '../../../core/drawing/svg.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { KeptScheme } from '../../../shared/api/plan.ts';
import { formatMoment } from '../../../shared/text/dates.ts';
import { describeGoal } from '../goal/describe.ts';
import { describeSettings } from './change-details.ts';
import { type Content, html, list, table } from './html.ts';
import type { OrReason, ReportFacts, RecipientFacts } from './report-facts.ts';
import {
  correctionsSection,
  decisionsSection,
  fieldSection,
  findingsSection,
  logSection,
  pedigreeSection,
  progressSection,
  rankingSection,
} from './report-sections.ts';
import { recipientsOf } from '../../../core/goal/recipients.ts';
import { formatPercent } from '../../../core/text/numbers.ts';

const STYLE = html`<style>
  @page {
    margin: 16mm;
    @bottom-right {
      content: counter(page) ' of ' counter(pages);
      font: 8pt sans-serif;
    }
  }
  body {
    font:
      10pt/1.4 'Segoe UI',
      Roboto,
      'Noto Sans',
      Arial,
      sans-serif;
    color: #1a2321;
    background: #fff;
  }
  @media screen {
    body {
      max-width: 190mm;
      margin: 10mm auto;
      padding: 0 5mm;
    }
  }
  h1 {
    font-size: 18pt;
    margin: 0;
  }
  h2 {
    font-size: 13pt;
    margin: 1.4em 0 0.4em;
    border-bottom: 1px solid #17635a;
  }
  h3 {
    font-size: 10pt;
    margin: 1em 0 0.2em;
  }
  h2,
  h3 {
    break-after: avoid;
  }
  h1,
  p,
  li,
  td {
    overflow-wrap: anywhere;
  }
  p,
  ul {
    margin: 0.4em 0;
  }
  .quiet {
    color: #4d5a57;
  }
  .note {
    white-space: pre-line;
  }
  table {
    width: 100%;
    margin: 0.6em 0;
    border-collapse: collapse;
    font-size: 9pt;
  }
  th,
  td {
    padding: 2px 6px;
    border-bottom: 1px solid #ccd3d1;
    text-align: left;
    vertical-align: top;
  }
  .number,
  time {
    white-space: nowrap;
  }
  .number {
    width: 1%;
    text-align: right;
    font-variant-numeric: tabular-nums;
  }
  tr,
  svg,
  article {
    break-inside: avoid;
  }
  svg {
    display: block;
    max-width: 100%;
    max-height: 235mm;
    margin: auto;
    font-size: 12px;
    text-anchor: middle;
  }
  rect {
    fill: #fff;
    stroke: #4d5a57;
  }
  rect.family {
    fill: #e8efee;
  }
  path {
    fill: none;
    stroke: #4d5a57;
  }
  path.selection {
    stroke-dasharray: 4 3;
  }
</style>`;

function section(heading: string, content: Content): Content {
  return (
    content &&
    html`<section>
      <h2>${heading}</h2>
      ${content}
    </section>`
  );
}

function unlessLacking<Result>(result: OrReason<Result>, describe: (result: Result) => Content): Content {
  return result instanceof Error ? html`<p>${result.message}</p>` : describe(result);
}

function ownSections({ name, generations, ranking, findings, scheme }: RecipientFacts): Content {
  const heading = (text: string): string => (name === undefined ? text : `${name}: ${text.toLowerCase()}`);
  return [
    section(heading('Progress'), unlessLacking(generations, progressSection)),
    section(heading('Crossing scheme'), scheme && schemeSection(scheme)),
    section(heading('Best crosses now'), unlessLacking(ranking, rankingSection)),
    section(heading('Data checks'), unlessLacking(findings, findingsSection)),
  ];
}

function recipientsSection({ goal, recipients }: ReportFacts): Content {
  return table(
    ['Recipient', 'Status', 'Generation', '>Plants', '>With every target', '>Best RPP of those'],
    recipientsOf(goal).map(({ name, status = 'active' }, at) => {
      const { generations } = recipients[at];
      const latest = generations instanceof Error ? undefined : generations.at(-1);
      if (latest === undefined || latest.onlyFounders) return [name, status, null, null, null, null];
      const { plants, completePlants, bestCompleteRpp } = latest;
      return [name, status, latest.name, plants, completePlants, bestCompleteRpp && formatPercent(bestCompleteRpp.rpp)];
    }),
  );
}

function schemeSection({ scheme, drawnAt, grown, outdated }: KeptScheme): Content {
  const since = grown ? `, ${countOf(grown, 'generation')} ago` : '';
  // The drawing escapes its own text.
  const drawing = { markup: drawingAsSvg(drawScheme(scheme, null), 'Crossing scheme') };
  return html`<article>
    <p class="quiet">${scheme.strategy}, as drawn on ${formatMoment(drawnAt)}${since}.</p>
    ${outdated && html`<p><strong>Out of date: the project has changed since.</strong></p>`} ${drawing}
  </article>`;
}

/** One page that needs no other file, runs no script and prints on A4 or Letter. */
export function reportOf(facts: ReportFacts): string {
  const { name, description, simulated, writtenAt, version, changes } = facts;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${name}: programme report</title>
        ${STYLE}
      </head>
      <body>
        <main>
          <h1>${name}</h1>
          <p class="quiet">
            Programme report of ${formatMoment(writtenAt)}, after change ${changes.at(0)?.id ?? 0}, by Crosswise
            ${version}.
          </p>
          ${simulated && html`<p><strong>These plants are simulated. None of them ever grew.</strong></p>`}
          ${description !== '' && html`<p class="note">${description}</p>`}
          ${[
            section('Goal and settings', list([...describeGoal(facts.goal), ...describeSettings(facts.settings)])),
            facts.recipients.length > 1 && section('Recipients', recipientsSection(facts)),
            facts.recipients.map(ownSections),
            section('Corrections in force', correctionsSection(facts.corrections)),
            section('Pedigree', unlessLacking(facts.pedigree, pedigreeSection)),
            section('Crosses in the field', fieldSection(facts.fieldCrosses)),
            section('Decisions, with the ranking as it stood', decisionsSection(facts.decisions)),
            section('Log', logSection(changes)),
          ]}
        </main>
      </body>
    </html>`.markup;
}
