import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { listNames } from '../../../core/text/names.ts';
import type { TargetStatus } from '../../../core/statistics/standing.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { Term } from '../../components/term.tsx';
import { ScreenButton, ScreenLink } from '../../navigation/screen-link.tsx';
import { countOf, formatPercent } from '../../../core/text/numbers.ts';

function IdealPlants({ idealPlants, name }: Generation): ReactNode {
  const [{ plant, probability }, ...others] = idealPlants;
  return (
    <Alert severity="success">
      <strong>
        An <Term name="idealPlant" /> has appeared in {name}:
      </strong>{' '}
      <ScreenLink to="population" parameters={{ plant }}>
        {plant}
      </ScreenLink>
      , with a probability of {formatPercent(probability, 0)}.
      {others.length > 0 && ` Also ${listNames(others.map((other) => other.plant))}.`}
    </Alert>
  );
}

/** The news that must not be missed: an ideal plant, or a target in danger. */
export function Announcements({ generations }: { generations: Generation[] }): ReactNode {
  const latest = generations[generations.length - 1];
  const withIdeal = generations.findLast(({ idealPlants }) => idealPlants.length > 0);
  const named = (status: TargetStatus): string[] =>
    latest.targets.filter((target) => target.status === status).map(({ name }) => name);
  const [lost, doubtful, rare] = [named('lost'), named('doubtful'), latest.onlyFounders ? [] : named('rare')];
  const lastHolder = generations.findLast(({ targets }) =>
    lost.every((name) => targets.some((target) => target.name === name && target.carriers > 0)),
  );
  const toPlants = (
    <ScreenButton to="population" color="inherit">
      See the plants
    </ScreenButton>
  );
  return (
    <>
      {withIdeal && <IdealPlants {...withIdeal} />}
      {lost.length > 0 && (
        <Alert severity="error" action={toPlants}>
          <strong>{countOf(lost.length, 'target is', 'targets are')} lost:</strong> no living plant of {latest.name}{' '}
          carries {listNames(lost)}. Grow more seed of a carrier{lastHolder && ` from ${lastHolder.name}`}, or cross to
          the donor again.
        </Alert>
      )}
      {doubtful.length > 0 && (
        <Alert severity="warning" action={toPlants}>
          <strong>In doubt:</strong> no plant is sure to carry {listNames(doubtful)}. <Term name="retest">Retest</Term>{' '}
          the likeliest carriers, or add a closer marker.
        </Alert>
      )}
      {rare.length > 0 && withIdeal !== latest && (
        <Alert severity="warning" action={toPlants}>
          <strong>Rare:</strong> only a few plants carry {listNames(rare)}. Look after them, and plan a spare cross.
        </Alert>
      )}
    </>
  );
}
