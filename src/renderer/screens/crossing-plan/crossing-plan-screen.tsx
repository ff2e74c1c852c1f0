import ArrowForward from '@mui/icons-material/ArrowForward';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import { type ReactNode, useState } from 'react';
import { parentsOf } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { useCall, useIsSaving } from '../../api/hooks.ts';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { ErrorState, JobProgress } from '../../components/states.tsx';
import { useProject } from '../../components/use-project.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { RecipientNote } from '../goal/recipient-note.tsx';
import { BackgroundNote } from '../order/background-note.tsx';
import { OlderPlantsNote } from '../population/older-plants-note.tsx';
import { AccuracyNote } from '../traits/accuracy-note.tsx';
import { AcceptDialog } from './accept-dialog.tsx';
import { LimitsForm } from './limits-form.tsx';
import { MarkedPairs } from './marked-pairs.tsx';
import { OrderedRetests } from './ordered-retests.tsx';
import { PlanTable } from './plan-table.tsx';
import { PlanTroubles } from './plan-troubles.tsx';
import { isSeasonFull, SettledNote } from './settled-note.tsx';

const LEAD = 'Which crosses should be made, and how many seeds of each?';

function CrossingPlan(): ReactNode {
  const settings = useCall('crossingPlan.settings');
  const proposal = useCall('crossingPlan.propose');
  const [accepting, setAccepting] = useState(false);
  const shown = proposal.isError ? undefined : proposal.data;
  const hasPlan = shown !== undefined && shown.plan.crosses.length > 0;
  const stale = useIsSaving() || proposal.isFetching;
  if (accepting && !hasPlan && !stale) setAccepting(false);
  const inConflict = shown?.plan.conflicts.flatMap(({ limits }) => limits) ?? [];
  const nextStep =
    shown !== undefined && (hasPlan ? shown.accepted : isSeasonFull(shown)) && !stale ? (
      <ScreenButton to="field" variant="contained" endIcon={<ArrowForward />}>
        Take it to the field
      </ScreenButton>
    ) : (
      // Pressing it saves a limit that was just typed. Disabled for that, it would lose the click, so the dialog waits.
      <Button variant="contained" disabled={!hasPlan} onClick={() => setAccepting(true)}>
        Accept plan
      </Button>
    );
  return (
    <Screen lead={LEAD} actions={nextStep}>
      <Stack direction="row" sx={{ gap: 1.5, alignItems: 'flex-start' }}>
        <Stack className="no-print" sx={{ width: 330, flexShrink: 0, gap: 1.5 }}>
          {settings.isError && <ErrorState error={settings.error} onRetry={settings.refetch} />}
          {settings.data && <LimitsForm settings={settings.data} inConflict={inConflict} />}
          {settings.data && <MarkedPairs settings={settings.data} candidateIds={shown?.candidateIds ?? []} />}
        </Stack>
        <Stack sx={{ flex: 1, minWidth: 0, gap: 1.5 }}>
          {proposal.isError && !proposal.isFetching && <ErrorState error={proposal.error} onRetry={proposal.refetch} />}
          {proposal.isFetching && (shown === undefined || proposal.progress) && (
            <JobProgress label="Choosing crosses" progress={proposal.progress} onCancel={proposal.cancel} />
          )}
          <RecipientNote />
          {shown && settings.data && <SettledNote proposal={shown} settings={settings.data} />}
          {shown && <PlanTroubles plan={shown.plan} />}
          {hasPlan && !shown.accepted && <BackgroundNote />}
          {hasPlan && <OlderPlantsNote chosen={shown.plan.crosses.concat(shown.plan.spares).flatMap(parentsOf)} />}
          {hasPlan && <PlanTable proposal={shown} stale={stale} />}
          <AccuracyNote />
          {hasPlan && <OrderedRetests />}
        </Stack>
      </Stack>
      {accepting && hasPlan && <AcceptDialog proposal={shown} stale={stale} onClose={() => setAccepting(false)} />}
    </Screen>
  );
}

export default function CrossingPlanScreen(): ReactNode {
  const { batches, hasMap, targets } = useProject();
  if (batches.length > 0 && hasMap && targets > 0) return <CrossingPlan />;
  return (
    <Screen lead={LEAD}>
      <NeedsData need="goal">{null}</NeedsData>
    </Screen>
  );
}
