import ArrowForward from '@mui/icons-material/ArrowForward';
import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Stack from '@mui/material/Stack';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { describeDateAfter } from '../../../core/crop/calendar.ts';
import { chanceBy, generationWithChance } from '../../../core/simulation/forecast.ts';
import { describeSettings, describeStrategy } from '../../../core/simulation/scenario.ts';
import { nameOfGeneration } from '../../../core/simulation/scheme/words.ts';
import { countOf, formatPercent } from '../../../core/text/numbers.ts';
import type { Outlook } from '../../../shared/api/plan.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';
import { Awaited } from '../../components/awaited.tsx';
import { Figure } from '../../components/figure.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { Section } from '../../components/section.tsx';
import { ScreenButton, ScreenLink } from '../../navigation/screen-link.tsx';
import { RecipientNote } from '../goal/recipient-note.tsx';
import { describeCosts, PricesButton } from '../order/prices-dialog.tsx';
import { formatIndex } from '../traits/index-words.ts';
import { useOutlook } from './use-outlook.ts';

function ByGeneration({ outlook: { forecast, scheme, timetable, deadline } }: { outlook: Outlook }): ReactNode {
  const last = forecast.byGeneration.findLast(({ finished }) => finished > 0)?.generation ?? 0;
  if (last === 0) return null;
  return (
    <Section title="Generation by generation" lead="Generation 1 comes from this season’s crosses.">
      <Table aria-label="Chance by generation" sx={{ '& td, & th': { px: 1, whiteSpace: 'nowrap' } }}>
        <TableHead>
          <TableRow>
            <TableCell>Generation</TableCell>
            {timetable && <TableCell>Grown and tested</TableCell>}
            <TableCell sx={{ width: '60%' }}>Runs that have finished, by their markers</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {forecast.byGeneration.slice(1, last + 1).map(({ generation }) => {
            const step = scheme?.generations.find((each) => each.generation === generation);
            const { value } = chanceBy(forecast, generation);
            return (
              <TableRow key={generation}>
                <TableCell component="th" scope="row">
                  {generation}
                  {step && `: ${nameOfGeneration(step)}`}
                </TableCell>
                {timetable && (
                  <TableCell>
                    {describeDateAfter(timetable, generation)}
                    {deadline && generation > deadline.generationsLeft && ', after the deadline'}
                  </TableCell>
                )}
                <TableCell>
                  <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
                    <Box sx={{ width: '4.5ch', textAlign: 'right' }}>{formatPercent(value, 0)}</Box>
                    <Box sx={{ flex: 1, height: 10, bgcolor: 'action.selected' }}>
                      <Box sx={{ width: `${100 * value}%`, height: '100%', bgcolor: 'primary.main' }} />
                    </Box>
                  </Stack>
                </TableCell>
              </TableRow>
            );
          })}
        </TableBody>
      </Table>
    </Section>
  );
}

function Forecast({ outlook, isFinal }: { outlook: Outlook; isFinal: boolean }): ReactNode {
  const { forecast, scenario, costs, timetable } = outlook;
  const { when, chance, headline, detail, plants, cost, deadline } = describeOutlook(outlook);
  const toGo = generationWithChance(forecast, 0.5);
  const isReached = toGo === 0;
  return (
    <>
      {/* What is spent on runs that fail must not read as the price of the goal. */}
      {toGo !== null && !isReached && (
        <Stack direction="row" sx={{ gap: 1.5, opacity: isFinal ? 1 : 0.8 }}>
          <Figure label="To the goal" value={when} note={`The chance is ${chance}`} />
          {forecast.meanValue !== undefined && (
            <Figure
              label="Predicted value"
              value={formatIndex(forecast.meanValue)}
              note="of the finished plants, on average"
            />
          )}
          <Figure label="Plants still to grow" value={plants} note="on average, not counting F1s" />
          <Figure label="Cost still to come" value={cost} note={`on average, at ${describeCosts(costs)}`} />
        </Stack>
      )}
      {isFinal ? (
        <Alert role="status" aria-label="Forecast" severity={toGo === null ? 'error' : 'info'} icon={false}>
          <strong>{headline}</strong> {detail}
        </Alert>
      ) : (
        <Typography>These are first figures, from {countOf(forecast.runs, 'run')}. More are on their way.</Typography>
      )}
      {isFinal && deadline && (
        <Alert severity={deadline.severity} role="note" aria-label="Deadline">
          <strong>{deadline.verdict}:</strong> {deadline.text}
        </Alert>
      )}
      <ByGeneration outlook={outlook} />
      {!isReached && (
        <Typography variant="body2" sx={{ color: 'text.secondary' }}>
          From {countOf(forecast.runs, 'simulated run')} with your lab’s error rates, beginning with{' '}
          <ScreenLink to="field">this season’s crosses</ScreenLink> and going on as you plan them (
          {describeStrategy(scenario)}; {describeSettings(scenario)}). A chance from so few runs can be 10 to 15 points
          off. <ScreenLink to="compare">Compare</ScreenLink> has more runs, other strategies and the cheapest family
          sizes.
          {timetable === null && ' For dates, say how long a generation takes under Goal, Crop and calendar.'}
        </Typography>
      )}
    </>
  );
}

export default function PlanScreen(): ReactNode {
  const outlook = useOutlook();
  const [to, next] =
    outlook.data?.scheme === null ? (['compare', 'Try other ways'] as const) : (['scheme', 'See the scheme'] as const);
  const actions = outlook.isEnabled && (
    <>
      <PricesButton />
      <ScreenButton to={to} variant="contained" endIcon={<ArrowForward />}>
        {next}
      </ScreenButton>
    </>
  );
  return (
    <Screen lead="When will the goal be reached, and what will that take?" actions={actions}>
      <NeedsData need="goal">
        <RecipientNote />
        <Awaited call={{ ...outlook, data: outlook.data ?? outlook.partial }} label="Simulating the programme">
          {(shown) => <Forecast outlook={shown} isFinal={shown === outlook.data} />}
        </Awaited>
      </NeedsData>
    </Screen>
  );
}
