import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import type { Generation } from '../../../shared/api/overview.ts';
import { describeUncounted } from '../../../shared/text/overview.ts';
import { useCall } from '../../api/hooks.ts';
import { Figure } from '../../components/figure.tsx';
import { Term } from '../../components/term.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { countOf, formatOneIn, formatPercent } from '../../../core/text/numbers.ts';
import { nameCross } from '../crosses/cross-words.ts';
import { LossRisk, WORRYING_RISK } from '../crosses/loss-risk.tsx';
import { fixedTargets, heldTargets, needsSeveralCrosses } from './standing-tables.tsx';

function RecommendedCross({ cross }: { cross: Generation['recommendedCross'] }): ReactNode {
  const label = (
    <>
      <Term name="pcv" /> of the <Term name="recommended" /> cross
    </>
  );
  if (cross === null || cross.log10Pcv === null) {
    return (
      <Figure label={label} value="Zero" note={<ScreenLink to="crosses">See what stands in the way</ScreenLink>} />
    );
  }
  return (
    <Figure
      label={label}
      value={formatOneIn(cross.log10Pcv, 'gamete')}
      note={
        <>
          <ScreenLink to="crosses" parameters={{ parent1: cross.parent1, parent2: cross.parent2 }}>
            {nameCross(cross)}
          </ScreenLink>
          {cross.lossRisk >= WORRYING_RISK && (
            <>
              , <Term name="lossRisk" /> <LossRisk risk={cross.lossRisk} />
            </>
          )}
        </>
      }
    />
  );
}

export function Headlines({ generation }: { generation: Generation }): ReactNode {
  const { name, plants, uncounted, targets, completePlants, bestCompleteRpp, recommendedCross } = generation;
  const best = bestCompleteRpp ?? generation.bestRpp;
  const recipient = useCall('goal.get').data?.recipient;
  const others = describeUncounted(uncounted);
  const further = generation.testedFurther === null ? '' : `; ${generation.testedFurther} tested at further markers`;
  return (
    <Stack direction="row" sx={{ gap: 1.5 }}>
      <Figure
        label="Latest generation"
        value={generation.untested ? countOf(plants, 'family', 'families') : countOf(plants, 'plant')}
        note={`${others === '' ? name : `${others} in ${name}`}${further}`}
      />
      <Figure
        label={
          <>
            Targets <Term name="held" />
          </>
        }
        value={`${heldTargets(generation)} of ${targets.length}`}
        note={
          <>
            {fixedTargets(generation)} <Term name="fixed" /> in all plants;{' '}
            {countOf(completePlants, 'plant carries', 'plants carry')} every{' '}
            {targets.some(({ optional }) => optional) ? 'essential one' : 'target'}
          </>
        }
      />
      {recipient !== null && (
        <Figure
          label={
            <>
              Best <Term name="rpp" />
              {bestCompleteRpp && ' with every target'}
            </>
          }
          value={
            best === null
              ? '–'
              : generation.rppIsExpectation
                ? `about ${formatPercent(best.rpp, 0)}`
                : formatPercent(best.rpp)
          }
          note={
            best === null ? (
              'Needs markers that tell the recipient from the donors'
            ) : generation.bestRpp?.rpp === 0 && recipient ? (
              `No plant descends from ${recipient} yet`
            ) : generation.untested ? (
              'Known from the pedigree'
            ) : generation.rppIsExpectation ? (
              'Expected from the pedigree: the background is not tested yet'
            ) : (
              <ScreenLink to="population" parameters={{ plant: best.plant }}>
                {best.plant}
              </ScreenLink>
            )
          }
        />
      )}
      {needsSeveralCrosses(generation) ? (
        <Figure
          label="No two plants hold every target"
          value="Several crosses"
          note={<ScreenLink to="crossing-plan">See how they come together</ScreenLink>}
        />
      ) : (
        <RecommendedCross cross={recommendedCross} />
      )}
    </Stack>
  );
}
