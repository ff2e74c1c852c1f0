import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { OutcomeSeeds } from '../../../../core/advice/explain/explain-cross.ts';
import { CONFIDENCES, type SeedsNeeded } from '../../../../core/advice/explain/seeds.ts';
import { Section } from '../../../components/section.tsx';
import { Explained } from '../../../components/term.tsx';
import { describeOutcome, formatSeeds } from '../../../../core/advice/explain/aim.ts';
import { formatOneIn, formatPercent } from '../../../../core/text/numbers.ts';

const describe = ({ outcome }: OutcomeSeeds): string => describeOutcome(outcome).words;

function Seeds({ needed, ceiling }: { needed: SeedsNeeded; ceiling: number }): ReactNode {
  if (needed.log10Seeds !== null) return formatSeeds(needed);
  const meaning = `No number of seeds is enough: the chance that these parents can give such a plant at all is ${formatPercent(ceiling)}. A retest may settle the doubt.`;
  return <Explained meaning={meaning}>unsure</Explained>;
}

export function SeedsTable({ outcomes }: { outcomes: OutcomeSeeds[] }): ReactNode {
  const isLikely = ({ ceiling }: OutcomeSeeds): boolean => ceiling >= 0.05;
  const byEase = outcomes.toSorted((a, b) => (b.log10ChancePerSeed ?? -1e308) - (a.log10ChancePerSeed ?? -1e308));
  return (
    <Section
      title="Seeds needed"
      lead="Plants to raise and genotype, to be 90, 95 or 99% sure of at least one such progeny. Sow more for seeds that fail."
    >
      <Table aria-label="Seeds needed" sx={{ '& td, & th': { px: 0.75 }, '& td': { whiteSpace: 'nowrap' } }}>
        <TableHead>
          <TableRow>
            <TableCell>A progeny that</TableCell>
            {CONFIDENCES.map((confidence) => (
              <TableCell key={confidence} align="right">
                {formatPercent(confidence, 0)}
              </TableCell>
            ))}
          </TableRow>
        </TableHead>
        <TableBody>
          {byEase.map((each) => (
            <TableRow key={describe(each)}>
              <TableCell component="th" scope="row">
                {describe(each)}
                {isLikely(each) && (
                  <Typography variant="caption" component="div" sx={{ color: 'text.secondary' }}>
                    {formatOneIn(each.log10ChancePerSeed, 'seed')}
                  </Typography>
                )}
              </TableCell>
              {isLikely(each) ? (
                each.needed.map((needed) => (
                  <TableCell key={needed.confidence} align="right">
                    <Seeds needed={needed} ceiling={each.ceiling} />
                  </TableCell>
                ))
              ) : (
                <TableCell colSpan={CONFIDENCES.length} align="right" sx={{ color: 'text.secondary' }}>
                  {each.ceiling === 0 ? 'not from this cross' : 'only if calls are wrong'}
                </TableCell>
              )}
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </Section>
  );
}
