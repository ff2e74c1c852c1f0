import { CHOICE_LABELS, LAYOUT_LABELS } from './choice-labels.ts';
import type { ReadingChoices } from './choices.ts';
import type { ReadContext } from './format.ts';
import type { IdleChoice, InputFile } from './input-file.ts';

/** The choices that found nothing to act on. The map function is not among them, since it holds for any file's map. */
export function idleChoicesOf(
  { report, contents }: InputFile,
  { choices }: ReadContext,
  foundRoles: ReadingChoices['columns'] = [],
): IdleChoice[] {
  const { readings, missingCodes, columnsLeftOut, controls } = report;
  const lacking = (choice: keyof ReadingChoices, given: string[] | undefined, met: () => string[]): IdleChoice[] => {
    const folded = new Set(given?.length ? met().map((name) => name.toLowerCase()) : []);
    return given?.filter((name) => !folded.has(name.trim().toLowerCase())).map((value) => ({ choice, value })) ?? [];
  };
  const isHeeded = {
    readAs: choices.readAs === report.format,

    headerRow: false,
    layout: readings.some(
      ({ label, value }) =>
        label === CHOICE_LABELS.layout && value === (choices.layout && LAYOUT_LABELS[choices.layout]),
    ),
    coding: false,
    dash: false,
    idColumn:
      report.format === 'plain' || /^(long-table|rqtl|kasp|plink-raw|flapjack$|illumina-long)/.test(report.format),
    pairs: false,
    names: false,
    oppositeAlleles: false,
    lowerPriority: false,
    mapUnit: contents.targets?.some((target) => target.kind === 'interval') ?? false,
    cmPerMb: contents.targets?.some((target) => target.kind === 'interval') === true && !contents.targetsLackUnit,
  };
  const single = (Object.keys(isHeeded) as (keyof typeof isHeeded)[]).filter(
    (choice) =>
      choices[choice] !== undefined && !isHeeded[choice] && !readings.some((reading) => reading.choice === choice),
  );
  const missing = (): string[] => missingCodes.map(({ code }) => code);
  return [
    ...single.map((choice) => ({ choice, value: String(choices[choice]) })),
    ...lacking('missingCodes', choices.missingCodes, missing),
    ...lacking(
      'codes',
      choices.codes?.map(({ code }) => code),
      () => [...missing(), ...readings.flatMap(({ subject }) => subject ?? [])],
    ),
    ...lacking('leaveOut', choices.leaveOut, () => columnsLeftOut),
    ...lacking('controls', choices.controls, () => controls),
    ...lacking('keep', choices.keep, () => [...(contents.table?.samples ?? []), ...(contents.table?.markers ?? [])]),
    ...lacking(
      'columns',
      choices.columns?.map(({ heading }) => heading),
      () => foundRoles.map(({ heading }) => heading),
    ),
  ];
}
