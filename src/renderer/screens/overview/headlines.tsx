import Alert from '@mui/material/Alert';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { countCrosses } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { seasonStanding } from '../../../core/field/season-standing.ts';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';
import { describeUncounted } from '../../../shared/text/overview.ts';
import { type CallState, useCall } from '../../api/hooks.ts';
import { Figure } from '../../components/figure.tsx';
import { useProject } from '../../components/use-project.ts';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { BestPlant } from './best-plants.tsx';

function ToGoal({ outlook: { data, error, isFetching } }: { outlook: CallState<'plan.outlook'> }): ReactNode {
  const label = <ScreenLink to="plan">To the goal</ScreenLink>;
  if (error && !isFetching) return <Figure label={label} value="No forecast" note={error.message} />;
  if (data === undefined || isFetching) return <Figure label={label} value="…" note="Simulating the seasons ahead" />;
  const { when, chance } = describeOutlook(data);
  return <Figure label={label} value={when} note={`The chance is ${chance}`} />;
}

function ThisSeason({ ready }: { ready: boolean }): ReactNode {
  const record = useCall('field.record').data;
  const crosses = record?.seasons.find(({ current }) => current)?.crosses;
  const proposal = useCall('crossingPlan.propose', undefined, { enabled: ready && crosses?.length === 0 });
  const label = (
    <ScreenLink to="field">This season{useProject().recipients.length > 0 && ', all recipients'}</ScreenLink>
  );
  if (record && crosses?.length) {
    const { plants, toPollinate, failed } = seasonStanding(crosses, record);
    const made = crosses.filter(({ status }) => status === 'made');
    const counts = Object.entries({ made, 'to make': toPollinate, failed }).filter(([, some]) => some.length > 0);
    const note = counts.map(([state, some], at) => `${at === 0 ? countCrosses(some.length) : some.length} ${state}`);
    return <Figure label={label} value={`${countOf(plants, 'plant')} to grow`} note={note.join(', ')} />;
  }
  if (proposal.error && !proposal.isFetching)
    return <Figure label={label} value="No plan" note={proposal.error.message} />;
  if (proposal.data === undefined || proposal.isFetching)
    return <Figure label={label} value="…" note="Choosing crosses" />;
  const { crosses: proposed, conflicts } = proposal.data.plan;
  if (proposed.length === 0) return <Figure label={label} value="No cross" note={conflicts.at(0)?.cause} />;
  const seeds = proposed.reduce((sum, cross) => sum + cross.seeds, 0);
  return (
    <Figure label={label} value={countOf(seeds, 'seed')} note={`From ${countCrosses(proposed.length)}, proposed`} />
  );
}

function Plants({ name, plants, untested, uncounted, testedFurther, targets, completePlants }: Generation): ReactNode {
  const every = targets.some(({ optional }) => optional) ? 'every essential target' : 'every target';
  const further = testedFurther === null ? '' : `; ${testedFurther} tested at further markers`;
  const all = untested ? countOf(plants, 'family', 'families') : countOf(plants, 'plant');
  return (
    <Figure
      label={<ScreenLink to="population">{name}</ScreenLink>}
      value={all}
      note={[
        describeUncounted(uncounted),
        targets.length > 0 && `${formatCount(completePlants)} with ${every}${further}`,
      ]
        .filter(Boolean)
        .join('; ')}
    />
  );
}

/** The plan and the forecast take long, so they wait until the rest is `ready`. */
export function Headlines({ generation, ready }: { generation: Generation; ready: boolean }): ReactNode {
  const { recipient, recipients } = useProject();
  const goesOn = generation.stop === null;
  const asked = recipient !== null && recipients.length > 0 ? { recipient } : undefined;
  const outlook = useCall('plan.outlook', asked, { enabled: ready && goesOn });
  const deadline = goesOn && outlook.data && !outlook.isFetching ? describeOutlook(outlook.data).deadline : null;
  return (
    <>
      <Stack direction="row" role="group" aria-label="Headlines" sx={{ gap: 1.5 }}>
        {goesOn && <ToGoal outlook={outlook} />}
        {goesOn && <ThisSeason ready={ready} />}
        <Plants {...generation} />
        <BestPlant {...generation} />
      </Stack>
      {deadline && (
        <Alert severity={deadline.severity} role="note" aria-label="Deadline">
          <strong>{deadline.verdict}:</strong> {deadline.text}
        </Alert>
      )}
    </>
  );
}
