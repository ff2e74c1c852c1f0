import Paper from '@mui/material/Paper';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { MethodChoice } from '../../../shared/api/crosses.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { Term } from '../../components/term.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { formatMagnitude, formatOneIn } from '../../../core/text/numbers.ts';
import { CrossLink } from './cross-link.tsx';
import { describeRisk, METHOD_WORDS } from './cross-words.ts';
import { LossRisk } from './loss-risk.tsx';

function againstBest(log10Pcv: number | null, best: number): string {
  if (log10Pcv === null) return 'a dead end';
  const gap = best - log10Pcv;
  if (gap < 1e-9) return 'the highest';
  return gap < Math.log10(2)
    ? `${Math.max(1, Math.round(100 - 100 * 10 ** -gap))}% lower`
    : `${formatMagnitude(gap)} times lower`;
}

function Choices({ choices }: { choices: MethodChoice[] }): ReactNode {
  const best = Math.max(...choices.flatMap(({ crosses }) => crosses.map(({ log10Pcv }) => log10Pcv ?? -Infinity)));
  return (
    <Paper variant="outlined">
      <Table
        aria-label="The best crosses of each method"
        sx={{ '& tbody td': { border: 0, py: 0.5 }, '& tbody + tbody': { borderTop: 1, borderColor: 'divider' } }}
      >
        <TableHead>
          <TableRow>
            <TableCell>Method</TableCell>
            <TableCell>Its best crosses</TableCell>
            <TableCell>
              <Term name="idealGamete">Ideal gametes</Term>
            </TableCell>
            <TableCell>
              <Term name="pcv" /> against the highest
            </TableCell>
            <TableCell align="right">
              <Term name="lossRisk">Loss risk</Term>
            </TableCell>
            <TableCell>Most at risk</TableCell>
          </TableRow>
        </TableHead>
        {choices.map(({ method, crosses }) => {
          const heading = (
            <TableCell
              component="th"
              scope="rowgroup"
              rowSpan={crosses.length || 1}
              sx={{ verticalAlign: 'top', fontWeight: 600, border: 0, py: 0.5 }}
            >
              <Term name={METHOD_WORDS[method].term}>{METHOD_WORDS[method].label}</Term>
            </TableCell>
          );
          return (
            <TableBody key={method}>
              {crosses.length === 0 && (
                <TableRow>
                  {heading}
                  <TableCell colSpan={5}>It finds no cross to choose. The ranking says why.</TableCell>
                </TableRow>
              )}
              {crosses.map((cross, place) => (
                <TableRow key={place}>
                  {place === 0 && heading}
                  <TableCell>
                    <CrossLink pair={cross} />
                  </TableCell>
                  <TableCell>{formatOneIn(cross.log10Pcv)}</TableCell>
                  <TableCell>{againstBest(cross.log10Pcv, best)}</TableCell>
                  <TableCell align="right">
                    <LossRisk risk={cross.lossRisk} />
                  </TableCell>
                  <TableCell>{describeRisk(cross)}</TableCell>
                </TableRow>
              ))}
            </TableBody>
          );
        })}
      </Table>
    </Paper>
  );
}

export function MethodsCompared({ selfing }: { selfing: boolean }): ReactNode {
  const compared = useCall('crosses.compareMethods', { selfing });
  return (
    <>
      <Typography variant="body2" sx={{ color: 'text.secondary' }}>
        What each method would cross, all measured by exact PCV and loss risk. GEBV and OHV count desirable alleles, so
        they can choose two plants that lack the same one. <ScreenLink to="compare">Simulate the methods</ScreenLink> to
        see how they fare over generations.
      </Typography>
      <Awaited call={{ ...compared, data: compared.data ?? compared.partial }} label="Ranking by each method">
        {(choices) => <Choices choices={choices} />}
      </Awaited>
    </>
  );
}
