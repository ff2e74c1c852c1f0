import Alert from '@mui/material/Alert';
import { Fragment, type ReactNode } from 'react';
import { describeLacks, hasEveryTarget, isNearlyFinished } from '../../../core/objective/lacks.ts';
import { describeStop, formatSureness } from '../../../core/objective/stop.ts';
import { describeQuota } from '../../../core/objective/quota.ts';
import type { NamedPlant } from '../../../core/statistics/standing.ts';
import { listNames } from '../../../core/text/names.ts';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { Figure } from '../../components/figure.tsx';
import { PlantName } from '../../components/plant-name.tsx';
import { Term } from '../../components/term.tsx';
import { ScreenButton, ScreenLink } from '../../navigation/screen-link.tsx';
import { useCall } from '../../api/hooks.ts';

const MOST_NAMED = 8;

function PlantLink({ plant }: NamedPlant): ReactNode {
  return (
    <ScreenLink to="population" parameters={{ plant }}>
      <PlantName name={plant} />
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

/** The first under Choose plants. Until the background is tested the carriers tie, so none is named. */
export function BestPlant({ finishedPlants, nearestPlants, rppIsExpectation, untested }: Generation): ReactNode {
  const best = finishedPlants.at(0) ?? nearestPlants.at(0);
  if (best === undefined || untested) return null;
  if (rppIsExpectation && best.rpp !== null && !hasEveryTarget(best.lacks)) {
    const value = (
      <>
        <Term name="rpp" /> about {formatPercent(best.rpp, 0)}
      </>
    );
    return (
      <Figure
        label="Nearest to the goal"
        value={value}
        note="Expected from the pedigree: the background is not tested yet"
      />
    );
  }
  const { absent, unfixed } = best.lacks;
  const state =
    finishedPlants.length > 0
      ? `${formatSureness(best.probability)} sure to be finished`
      : absent.length > 0
        ? `lacks ${listNames(absent)}`
        : unfixed.length > 0
          ? `${countOf(unfixed.length, 'target')} still to fix`
          : 'has every target';
  const note = (
    <>
      {best.rpp !== null && (
        <>
          <Term name="rpp" /> {formatPercent(best.rpp)};{' '}
        </>
      )}
      {state}
    </>
  );
  return <Figure label="Nearest to the goal" value={<PlantLink {...best} />} note={note} />;
}

/** Only where the goal asks for several. */
export function LineCount({ tally, quota, stop }: Generation): ReactNode {
  if (quota.lines === 1) return null;
  return (
    <Alert severity={stop === null ? 'info' : 'success'} role="note" aria-label="Finished lines" icon={false}>
      <strong>{tally.lines === 0 ? 'No finished line yet.' : `${describeQuota(tally)}.`}</strong>{' '}
      {stop === null ? `The goal asks for ${describeQuota(quota)}.` : describeStop(stop)}
    </Alert>
  );
}

/** With no finished plant: those that may be good enough already. */
export function NearestPlants({ nearestPlants, stop }: Generation): ReactNode {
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
  if (!nearestPlants.some(({ lacks }) => isNearlyFinished(lacks))) return null;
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
