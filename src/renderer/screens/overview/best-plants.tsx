import Alert from '@mui/material/Alert';
import { Fragment, type ReactNode } from 'react';
import { describeLacks, hasEveryTarget } from '../../../core/objective/lacks.ts';
import { describeStop, formatSureness } from '../../../core/objective/stop.ts';
import type { NamedPlant } from '../../../core/statistics/standing.ts';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { Term } from '../../components/term.tsx';
import { ScreenButton, ScreenLink } from '../../navigation/screen-link.tsx';
import { useCall } from '../../api/hooks.ts';

const MOST_NAMED = 8;

function PlantLink({ plant }: NamedPlant): ReactNode {
  return (
    <ScreenLink to="population" parameters={{ plant }}>
      {plant}
    </ScreenLink>
  );
}

function PlantList({
  plants,
  detailsOf,
}: {
  plants: NamedPlant[];
  detailsOf: (plant: NamedPlant) => string[];
}): ReactNode {
  return (
    <>
      {plants.slice(0, MOST_NAMED).map((plant, index) => (
        <Fragment key={plant.plant}>
          {index > 0 && ', '}
          <PlantLink {...plant} />
          {detailsOf(plant).length > 0 && ` (${detailsOf(plant).join(', ')})`}
        </Fragment>
      ))}
      {plants.length > MOST_NAMED && ` and ${formatCount(plants.length - MOST_NAMED)} more`}.
    </>
  );
}

const rppOf = ({ rpp }: NamedPlant): string[] => (rpp === null ? [] : [`RPP ${formatPercent(rpp)}`]);

export function FinishedPlants({ finishedPlants, areIdeal, name }: Generation): ReactNode {
  const kind = areIdeal ? 'idealPlant' : 'finishedPlant';
  return (
    <Alert severity="success">
      <strong>
        {kind === 'idealPlant' ? 'An' : 'A'} <Term name={kind} /> has appeared in {name}:
      </strong>{' '}
      <PlantList
        plants={finishedPlants}
        detailsOf={(plant) => [...rppOf(plant), `${formatSureness(plant.probability)} sure`]}
      />
    </Alert>
  );
}

/** A plant that lacks nothing as it most likely is can still be unfinished, when its calls leave much open. */
const lacking = ({ lacks }: NamedPlant): string => describeLacks(lacks) || 'too few calls to be sure';
const sureness = ({ probability }: NamedPlant): string[] =>
  probability < 0.01 ? [] : [`${formatSureness(probability)} sure`];

/** With no finished plant: those that may be good enough already, or else the nearest. */
export function NearestPlants({ nearestPlants, rppIsExpectation, stop }: Generation): ReactNode {
  const isFixed = useCall('goal.get').data?.finish !== 'carried';
  const [nearest] = nearestPlants;
  if (nearest === undefined) return null;
  if (stop !== null) {
    const toPlant = (
      <ScreenButton to="population" parameters={{ plant: stop.plant }} color="inherit">
        See the plant
      </ScreenButton>
    );
    return (
      <Alert severity="warning" role="note" aria-label="Advice to stop" action={toPlant}>
        {describeStop(stop)}
      </Alert>
    );
  }
  if (!hasEveryTarget(nearest.lacks)) {
    // Until the background is tested the carriers tie, and their drag is a guess.
    if (rppIsExpectation) return null;
    return (
      <Alert severity="info" role="note" aria-label="Nearest plants" icon={false}>
        <strong>Nearest to the goal</strong>
        {nearestPlants.map((plant) => (
          <div key={plant.plant}>
            <PlantLink {...plant} />
            {plant.rpp !== null && ` (${rppOf(plant)})`}: {lacking(plant)}.
          </div>
        ))}
      </Alert>
    );
  }
  const toGoal = (
    <ScreenButton to="goal" color="inherit">
      Edit the goal
    </ScreenButton>
  );
  return (
    <Alert severity="info" role="note" aria-label="Nearest plants" action={toGoal}>
      <strong>
        {countOf(nearestPlants.length, 'plant has', 'plants have')} every target{isFixed && ' fixed'}:
      </strong>{' '}
      <PlantList plants={nearestPlants} detailsOf={(plant) => [...rppOf(plant), ...sureness(plant)]} /> What keeps{' '}
      {nearest.plant} from being <Term name="finishedPlant">finished</Term>: {lacking(nearest)}.
    </Alert>
  );
}
