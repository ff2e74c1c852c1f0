import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { listNames } from '../../../core/text/names.ts';
import type { TargetStatus } from '../../../core/statistics/standing.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { Term } from '../../components/term.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { countOf } from '../../../core/text/numbers.ts';
import { FinishedPlants, LineCount, NearestPlants } from './best-plants.tsx';

/** The news that must not be missed: a finished plant, or an essential target in danger. */
export function Announcements({ generations }: { generations: Generation[] }): ReactNode {
  const latest = generations[generations.length - 1];
  const withFinished = generations.findLast(({ finishedPlants }) => finishedPlants.length > 0);
  const named = (status: TargetStatus): string[] =>
    latest.targets.filter((target) => target.status === status && !target.optional).map(({ name }) => name);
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
      <LineCount {...latest} />
      {withFinished && <FinishedPlants {...withFinished} />}
      {lost.length > 0 && (
        <Alert severity="error" action={toPlants}>
          <strong>{countOf(lost.length, 'target is', 'targets are')} lost:</strong> no living plant of {latest.name}{' '}
          {latest.uncounted.ruledOut > 0 && 'that meets your requirements '}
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
      {rare.length > 0 && withFinished !== latest && (
        <Alert severity="warning" action={toPlants}>
          <strong>Rare:</strong> only a few plants carry {listNames(rare)}. Look after them, and plan a spare cross.
        </Alert>
      )}
      {withFinished !== latest && lost.length === 0 && !latest.untested && <NearestPlants {...latest} />}
    </>
  );
}
