import ArrowBack from '@mui/icons-material/ArrowBack';
import ArrowForward from '@mui/icons-material/ArrowForward';
import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import type { ExplainedCross, Pair } from '../../../../shared/api/crosses.ts';
import { useCall } from '../../../api/hooks.ts';
import { Awaited } from '../../../components/awaited.tsx';
import { Figure } from '../../../components/figure.tsx';
import { Screen } from '../../../components/screen.tsx';
import { Term } from '../../../components/term.tsx';
import { ScreenButton, ScreenLink } from '../../../navigation/screen-link.tsx';
import { formatCount, formatOneIn, formatPercent, formatProbability } from '../../../../core/text/numbers.ts';
import { describeAim, formatSeeds } from '../../../../core/advice/explain/aim.ts';
import { PlantName } from '../../../components/plant-name.tsx';
import { describeLocus, nameCross } from '../cross-words.ts';
import { LossRisk } from '../loss-risk.tsx';
import { MarkButtons, usePairMarks } from '../pins.tsx';
import { ValueFigures } from '../../traits/value-figures.tsx';
import { ChromosomeList } from './chromosome-list.tsx';
import { SeedsTable } from './seeds-table.tsx';

const NAMED_RISKS = 3;
const WORTH_A_LOOK = 0.01;

function Figures({ explained: { cross, chromosomes, aim } }: { explained: ExplainedCross }): ReactNode {
  const crossovers = chromosomes.flatMap(({ way }) => way?.crossovers ?? []);
  const later = crossovers.filter(({ meiosis }) => meiosis === 'progeny').length;
  const blocked = chromosomes.some(({ way }) => way === null);
  const risks = chromosomes
    .flatMap(({ loci, lossRisks }) =>
      loci.map((locus, index) => ({ where: describeLocus(locus), risk: lossRisks[index] })),
    )
    .filter(({ risk }) => risk > 0 && risk >= cross.lossRisk / 20)
    .sort((a, b) => b.risk - a.risk);
  const named = [...Map.groupBy(risks, ({ where }) => where).values()]
    .slice(0, NAMED_RISKS)
    .map(([{ where, risk }]) => `${formatPercent(risk)} at ${where}`);
  return (
    <Stack direction="row" sx={{ gap: 1.5, '& > :first-of-type': { flex: 2 } }}>
      <Figure
        label={aim?.isFinished ? 'Seeds for a finished plant' : 'Seeds for the next step'}
        value={aim === null ? 'No target' : `${formatSeeds(aim.needed) ?? 'Unsure'} for ${aim.label}`}
        note={
          <>
            {aim && (
              <div>
                {describeAim(aim)} {!aim.isFinished && (aim.needed.seeds ?? 1) > 1 && 'More give a choice among them.'}
              </div>
            )}
            <Term name="idealGamete">Ideal gametes</Term> of a progeny: {formatOneIn(cross.log10Pcv, 'gamete')} (
            <Term name="pcv" /> {formatProbability(cross.log10Pcv)})
          </>
        }
      />
      <Figure
        label="Crossovers on the likeliest way"
        value={blocked ? 'no way' : formatCount(crossovers.length)}
        note={
          blocked
            ? 'with the likeliest haplotypes'
            : `${crossovers.length - later} in the parents and ${later} in the progeny`
        }
      />
      <Figure
        label={<Term name="lossRisk">Loss risk</Term>}
        value={<LossRisk risk={cross.lossRisk} />}
        note={
          <>
            {named.join('; ')}{' '}
            {cross.lossRisk >= WORTH_A_LOOK && <ScreenLink to="order">See if a retest pays</ScreenLink>}
          </>
        }
      />
    </Stack>
  );
}

export function CrossDetail({ pair }: { pair: Pair }): ReactNode {
  const explanation = useCall('crosses.explain', pair);
  const marks = usePairMarks();
  const parents = [...new Set([pair.parent1, pair.parent2])];
  return (
    <Screen
      title={nameCross(pair)}
      lead={parents.map((plant) => (
        <Box component="span" key={plant} sx={{ mr: 2, display: 'inline-block' }}>
          <PlantName name={plant} />:{' '}
          <ScreenLink to="population" parameters={{ plant }}>
            genotype
          </ScreenLink>
          ,{' '}
          <ScreenLink to="crosses" parameters={{ plant }}>
            best partners
          </ScreenLink>
        </Box>
      ))}
      actions={
        <>
          <ScreenButton to="crosses" startIcon={<ArrowBack />}>
            All crosses
          </ScreenButton>
          <MarkButtons pair={pair} marks={marks} canPin={explanation.data?.hindrances.length === 0} />
          <ScreenButton to="field" variant="contained" endIcon={<ArrowForward />}>
            Go to this season
          </ScreenButton>
        </>
      }
    >
      <Awaited call={explanation} label="Working out the cross">
        {(explained) => (
          <>
            {explained.hindrances.length > 0 && <Alert severity="warning">{explained.hindrances.join(' ')}</Alert>}
            <ValueFigures cross={explained.cross} />
            <Figures explained={explained} />
            <Box
              sx={{
                display: 'grid',
                gridTemplateColumns: { lg: 'minmax(0, 2fr) minmax(0, 3fr)' },
                gap: 1.5,
                alignItems: 'start',
              }}
            >
              <SeedsTable outcomes={explained.outcomes} />
              <ChromosomeList chromosomes={explained.chromosomes} pair={pair} />
            </Box>
          </>
        )}
      </Awaited>
    </Screen>
  );
}
