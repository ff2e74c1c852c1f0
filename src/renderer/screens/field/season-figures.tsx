import Alert from '@mui/material/Alert';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { countCrosses } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { type FieldCross, isIdleSpare, plantsToSample, pollinationsSpent } from '../../../core/field/field-cross.ts';

import { countOf, formatCount } from '../../../core/text/numbers.ts';
import { useCall } from '../../api/hooks.ts';
import { Figure } from '../../components/figure.tsx';
import { useCrop } from '../../components/use-crop.ts';
import { describeAim } from '../../../core/advice/explain/aim.ts';
import { log10ChancePerSeed } from '../../../core/advice/explain/seeds.ts';
import { describeChance, type Prospect } from '../../../core/field/prospect.ts';
import { nameOfCross } from './cross-row.tsx';
import { useProspects } from './use-aims.ts';
import { crossesOf, type SeasonView } from './use-season.ts';

function total(crosses: FieldCross[], of: (cross: FieldCross) => number): number {
  return crosses.reduce((sum, cross) => sum + of(cross), 0);
}

function workOf(crosses: FieldCross[]): string {
  const pollinations = total(crosses, pollinationsSpent);
  const seeds = countOf(
    total(crosses, ({ plants }) => plants),
    'seed',
  );
  return `${countCrosses(crosses.length)}, ${pollinations > 0 ? `${countOf(pollinations, 'pollination')}, ` : ''}${seeds}`;
}

function noteOn([{ aim, chance, families }, ...others]: Prospect[]): string {
  const [{ cross }] = families;
  if (others.length > 0) {
    const whose = cross.recipient === undefined ? 'The' : `For ${cross.recipient}: the`;
    return `${whose} least sure of the ${others.length + 1} plants that the season needs`;
  }
  const expected = families.reduce(
    (sum, each) => sum + plantsToSample(each.cross) * 10 ** (log10ChancePerSeed(each.aim.chances) ?? -Infinity),
    0,
  );
  const seeds = total(
    families.map((each) => each.cross),
    plantsToSample,
  );
  const source = families.length === 1 ? cross.family || nameOfCross(cross) : countCrosses(families.length);
  // Where the doubt is about the parents, there are many or none, and the mean is no number to expect.
  return expected >= 1.5 && chance > 0.5
    ? `Expect about ${formatCount(Math.round(expected))} such plants among the ${countOf(seeds, 'seed')} of ${source}`
    : `From ${cross.family || nameOfCross(cross)}, ${describeAim(aim).replace(/^It/, 'it')}`;
}

/** The work that is left, and what the season should give. Both are worked out from the rows of the table. */
export function SeasonFigures({ view }: { view: SeasonView }): ReactNode {
  const { isProposal } = view;
  const prospects = useProspects(view);
  const totalPlants = useCall('crossingPlan.settings').data?.totalPlants ?? Infinity;
  const mostPollinations = useCrop()?.pollinations ?? Infinity;
  const crosses = crossesOf(view);
  if (crosses.length === 0) return null;
  const planned = crosses.filter(({ status }) => status === 'planned');
  const [toMake, spares] = [planned.filter((cross) => !isIdleSpare(cross)), planned.filter(isIdleSpare)];
  const [plants, pollinations] = [total(crosses, plantsToSample), total(crosses, pollinationsSpent)];
  const made = crosses.filter((cross) => cross.status === 'made' && plantsToSample(cross) > 0);
  const forSpares = total(spares, pollinationsSpent);
  const besides = [
    spares.length > 0 &&
      (spares.length === 1 ? 'a spare' : `${spares.length} spares`) +
        (forSpares > 0 ? ` of ${countOf(forSpares, 'pollination')}` : ''),
    made.length > 0 && `${countOf(total(made, plantsToSample), 'seed')} already made`,
  ].filter(Boolean);
  const excess = [
    isProposal &&
      plants > totalPlants &&
      `${formatCount(plants)} plants, where the total is ${formatCount(totalPlants)}`,
    pollinations > mostPollinations && `${pollinations} pollinations, where the season allows ${mostPollinations}`,
  ].filter(Boolean);
  return (
    <>
      <Stack
        direction="row"
        sx={{ gap: 1.5, '& > :nth-of-type(2)': { flexGrow: total(toMake, pollinationsSpent) > 0 ? 1 : 1.5 } }}
      >
        {toMake.length > 0 ? (
          <Figure
            label="To make"
            value={workOf(toMake)}
            note={besides.length > 0 ? `Besides ${besides.join(' and ')}` : undefined}
          />
        ) : (
          <Figure label="To sow" value={countOf(plants, 'seed')} note={`Of ${countCrosses(made.length)}`} />
        )}
        {prospects.length > 0 && (
          <Figure
            label="Should give"
            value={describeChance(prospects[0].chance, prospects[0].aim)}
            note={noteOn(prospects)}
          />
        )}
      </Stack>
      {toMake.length > 0 && excess.length > 0 && (
        <Alert severity="warning">With your own crosses and counts there are {excess.join(', and ')}.</Alert>
      )}
    </>
  );
}
