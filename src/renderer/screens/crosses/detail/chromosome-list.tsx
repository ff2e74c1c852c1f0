import Box from '@mui/material/Box';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { listNames } from '../../../../core/text/names.ts';
import type { ChromosomeExplanation } from '../../../../core/advice/explain/explain-cross.ts';
import { type Crossover, MEIOSES } from '../../../../core/advice/explain/likeliest-way.ts';
import type { Pair } from '../../../../shared/api/crosses.ts';
import { Legend } from '../../../components/legend.tsx';
import { Section } from '../../../components/section.tsx';
import { Explained, Term } from '../../../components/term.tsx';
import { countOf, formatOneIn, formatPercent } from '../../../../core/text/numbers.ts';
import { useDataColours } from '../../../theme/colours.ts';
import { describeLocus, nameChromosome, placeLocus } from '../cross-words.ts';
import { PlantName } from '../../../components/plant-name.tsx';
import { BAR_TOPS, DIAGRAM_HEIGHT, extentOf, HaplotypeDiagram } from './haplotype-diagram.tsx';

const LISTED_AT_ONCE = 3;

function WayInWords({
  chromosome: { loci, way, haplotypes },
  pair,
}: {
  chromosome: ChromosomeExplanation;
  pair: Pair;
}): ReactNode {
  if (way === null) {
    const lacking = loci.filter((_, locus) => haplotypes.every((haplotype) => haplotype[locus] === 0));
    const why =
      lacking.length > 0
        ? `Both parents seem to lack ${listNames([...new Set(lacking.map(describeLocus))])}.`
        : 'It would take a crossover between loci at one position.';
    return <Box sx={{ color: 'warning.main' }}>No ideal gamete. {why}</Box>;
  }
  if (way.crossovers.length === 0) return 'No crossover is needed.';
  const describe = ({ meiosis, fromLocus, toLocus }: Crossover): string => {
    const [from, to] = [fromLocus, toLocus].map((locus) => placeLocus(loci[locus]));
    return meiosis === 'progeny'
      ? `○ In the progeny, between ${from} and ${to}`
      : `● In ${pair[meiosis]}, between ${from} and ${to}`;
  };
  const lines = way.crossovers
    .toSorted((a, b) => MEIOSES.indexOf(a.meiosis) - MEIOSES.indexOf(b.meiosis))
    .map((crossover, index) => <div key={index}>{describe(crossover)}</div>);
  if (lines.length <= LISTED_AT_ONCE) return lines;
  return (
    <details>
      <summary>{countOf(lines.length, 'crossover')}</summary>
      {lines}
    </details>
  );
}

function Difficulty({
  chromosome: { name, difficultyShare, log10Pcv },
}: {
  chromosome: ChromosomeExplanation;
}): ReactNode {
  return (
    <Box sx={{ typography: 'caption', color: 'text.secondary', pt: 1 }}>
      <Typography variant="h3" sx={{ color: 'text.primary', overflowWrap: 'anywhere' }}>
        {nameChromosome(name)}
      </Typography>
      <Stack direction="row" sx={{ gap: 0.5, alignItems: 'center' }}>
        <Box sx={{ flex: 1, height: 6, bgcolor: 'divider' }}>
          <Box sx={{ height: 6, bgcolor: 'primary.main' }} style={{ width: `${100 * difficultyShare}%` }} />
        </Box>
        {formatPercent(difficultyShare, 0)}
      </Stack>
      {formatOneIn(log10Pcv)}
    </Box>
  );
}

export function ChromosomeList({ chromosomes, pair }: { chromosomes: ChromosomeExplanation[]; pair: Pair }): ReactNode {
  const colours = useDataColours();
  const isDone = ({ haplotypes, loci }: ChromosomeExplanation): boolean =>
    loci.every(({ target }) => target === null) && haplotypes.every((haplotype) => !haplotype.includes(0));
  const shown = chromosomes.filter((each) => !isDone(each)).sort((a, b) => b.difficultyShare - a.difficultyShare);
  const done = chromosomes.filter(isDone).map(({ name }) => name);
  const longestCm = Math.max(...shown.map(extentOf).map(({ fromCm, toCm }) => toCm - fromCm));
  const parentLabel = {
    position: 'absolute',
    right: 0,
    maxWidth: '100%',
    typography: 'caption',
    transform: 'translateY(-50%)',
  };
  const hasBackground = chromosomes.some(({ loci }) => loci.some(({ target }) => target === null));
  const background = [
    { colour: colours.founder(0), label: 'As the recipient' },
    { colour: colours.founder(1), label: 'Unwanted genome' },
  ];
  const labelWidth = Math.min(150, 8 + 7 * Math.max(pair.parent1.length, pair.parent2.length));
  const share =
    'The chromosome’s part of the logarithm of PCV. Below it stands the chance that a gamete is ideal on this chromosome; PCV is the product of those chances.';
  return (
    <Section
      title="The likeliest way to an ideal gamete"
      lead={
        <>
          Each parent’s two likeliest <Term name="haplotype">haplotypes</Term>, the chromosomes with the largest{' '}
          <Explained meaning={share}>share of the difficulty</Explained> first. The line is the gamete’s course:
          ●&nbsp;a crossover in a parent, ○&nbsp;one in the progeny, a generation later.
        </>
      }
    >
      <Legend
        items={[
          { colour: colours.target, label: 'Has the target' },
          { colour: colours.neutral, label: 'Lacks it' },
          ...(hasBackground ? background : []),
          { colour: `${colours.target}66`, label: 'Faded: in doubt' },
        ]}
      />
      {shown.map((chromosome) => (
        <Box
          key={chromosome.name}
          sx={{
            display: 'grid',
            gridTemplateColumns: `92px ${labelWidth}px 1fr`,
            columnGap: 1,
            borderTop: 1,
            borderColor: 'divider',
            pt: 0.5,
          }}
        >
          <Box sx={{ gridRow: 'span 2' }}>
            <Difficulty chromosome={chromosome} />
          </Box>
          <Box sx={{ position: 'relative' }}>
            {[pair.parent1, pair.parent2].map((id, parent) => (
              <Typography
                key={parent}
                sx={parentLabel}
                style={{ top: `${(100 * BAR_TOPS[2 * parent + 1]) / DIAGRAM_HEIGHT}%` }}
              >
                <PlantName name={id} />
              </Typography>
            ))}
          </Box>
          <HaplotypeDiagram chromosome={chromosome} longestCm={longestCm} />
          <Box sx={{ gridColumn: 3, typography: 'caption', color: 'text.secondary', overflowWrap: 'anywhere' }}>
            <WayInWords chromosome={chromosome} pair={pair} />
          </Box>
        </Box>
      ))}
      {done.length > 0 && (
        <Typography variant="body2" sx={{ color: 'text.secondary' }}>
          Both parents seem to be desirable throughout {done.length > 1 ? 'chromosomes' : 'chromosome'}{' '}
          {done.join(', ')}.
        </Typography>
      )}
    </Section>
  );
}
