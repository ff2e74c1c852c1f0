import Alert from '@mui/material/Alert';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { countCrosses } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { plantsToSample } from '../../../core/field/field-cross.ts';
import { describeChance } from '../../../core/field/prospect.ts';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import type { FieldRecord } from '../../../shared/api/field.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';
import { describeUncounted } from '../../../shared/text/overview.ts';
import { type CallState, useCall } from '../../api/hooks.ts';
import { Figure } from '../../components/figure.tsx';
import { useProject } from '../../components/use-project.ts';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { useProspects } from '../field/use-aims.ts';
import { crossesOf, useSeason } from '../field/use-season.ts';
import { BestPlant } from './best-plants.tsx';

function ToGoal({ outlook: { data, error, isFetching } }: { outlook: CallState<'plan.outlook'> }): ReactNode {
  const label = <ScreenLink to="plan">To the goal</ScreenLink>;
  if (error && !isFetching) return <Figure label={label} value="No forecast" note={error.message} />;
  if (data === undefined || isFetching) return <Figure label={label} value="…" note="Simulating the seasons ahead" />;
  const { when, chance, surely } = describeOutlook(data);
  return <Figure label={label} value={when} note={`The chance is ${chance}${surely ? `, and ${surely}` : ''}`} />;
}

const CHOOSING = <Figure label="This season" value="…" note="Choosing crosses" />;

/** From the rows that Make crosses shows, with the user's own crosses and counts. */
function ThisSeason({ record }: { record: FieldRecord }): ReactNode {
  const view = useSeason(record, record.seasons[record.seasons.length - 1], false);
  const [prospect] = useProspects(view);
  const { isProposal, proposing, proposal } = view;
  const label = (
    <ScreenLink to="field">This season{useProject().recipients.length > 0 && ', all recipients'}</ScreenLink>
  );
  if (isProposal && (proposing.isPending || proposing.isFetching)) return CHOOSING;
  const sown = crossesOf(view).filter((cross) => plantsToSample(cross) > 0);
  if (sown.length === 0)
    return (
      <Figure label={label} value="No seeds" note={proposing.error?.message ?? proposal?.plan.conflicts.at(0)?.cause} />
    );
  const seeds = sown.reduce((sum, cross) => sum + plantsToSample(cross), 0);
  const from = `Of ${countCrosses(sown.length)}${isProposal ? ', proposed' : ''}`;
  const note = prospect ? `${from}: ${describeChance(prospect.chance, prospect.aim)}` : from;
  return <Figure label={label} value={countOf(seeds, 'seed')} note={note} />;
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
  const record = useCall('field.record').data;
  const goesOn = generation.stop === null;
  const asked = recipient !== null && recipients.length > 0 ? { recipient } : undefined;
  const outlook = useCall('plan.outlook', asked, { enabled: ready && goesOn });
  const deadline = goesOn && outlook.data && !outlook.isFetching ? describeOutlook(outlook.data).deadline : null;
  return (
    <>
      <Stack direction="row" role="group" aria-label="Headlines" sx={{ gap: 1.5 }}>
        {goesOn && <ToGoal outlook={outlook} />}
        {goesOn && (ready && record ? <ThisSeason record={record} /> : CHOOSING)}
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
