import { paragraph, stacked } from '../../../core/drawing/blocks.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import { note, PAGE, SIZES } from './style.ts';

const TERMS: [used: RegExp, gloss: string][] = [
  [
    /\b(BC|F)\d/,
    'F1 is the offspring of a first cross. BC1, BC2 and so on count crosses back to the variety, and F2, F3 and so on follow pollinating a plant with itself.',
  ],
  [/IC\d/, 'IC counts crosses between bred plants.'],
  [/donor/i, 'A donor is a starting line that supplies a target.'],
  [/founder/i, 'A founder is a starting line.'],
  [/marker/i, 'A DNA marker is a point on a chromosome that the lab can test.'],
  [/allele/i, 'An allele is one form of a gene.'],
  [
    /finished/i,
    'A finished plant meets the whole goal. Tests see only points of its DNA, so that is never quite certain.',
  ],
  [/doubled haploid|DH\b/, 'A doubled haploid (DH) is a true-breeding line made in one step.'],
  [/Predicted index/, 'The predicted index weighs the goal’s traits as predicted from DNA; higher is better.'],
];

/** Explains the terms that these pages use. */
export function termsIn(pages: Drawing[]): Drawing | false {
  const text = pages.flatMap(({ texts }) => texts.map((each) => each.text)).join(' ');
  const glosses = TERMS.filter(([used]) => used.test(text)).map(([, gloss]) => gloss);
  return (
    glosses.length > 0 &&
    stacked([paragraph('Terms', PAGE.width, { size: SIZES.note, bold: true }), note(glosses.join(' '))])
  );
}
