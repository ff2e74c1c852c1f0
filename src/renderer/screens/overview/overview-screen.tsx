import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { useProject } from '../../components/use-project.ts';
import { openAlarms } from '../checks/verdict.tsx';
import { OlderPlantsNote } from '../population/older-plants-note.tsx';
import { RecipientTable } from '../recipients/recipient-table.tsx';
import { StraysNote } from '../recipients/strays-note.tsx';
import { Announcements } from './announcements.tsx';
import { Headlines } from './headlines.tsx';
import { NextCard, type RecipientStep } from './next-card.tsx';
import { Progress } from './progress.tsx';
import { SchemePosition } from './scheme-position.tsx';
import { GenerationTable, TargetStandings } from './standing-tables.tsx';
import { useNextStep } from './use-next-step.ts';

function Today(): ReactNode {
  const { recipients, targets } = useProject();
  const [isOneOfSeveral, hasTargets] = [recipients.length > 0, targets > 0];
  // These share one worker, so they take turns: the latest generation, the next step, and then the earlier generations.
  const now = useCall('overview.latest');
  const checks = useCall('checks.list', undefined, { enabled: now.isSuccess && !isOneOfSeveral });
  const rows = useCall('recipients.rows', undefined, { enabled: !now.isPending && isOneOfSeveral });
  const { stepOf, error } = useNextStep(!now.isPending);
  const lines = isOneOfSeveral ? rows : checks;
  const hasNextStep = stepOf !== null && !lines.isPending && !lines.isFetching && !now.isFetching;
  const all = useCall('overview.generations', undefined, { enabled: hasNextStep });
  const generations = all.data ?? all.partial ?? now.data;

  const steps = (): RecipientStep[] => {
    if (!hasNextStep || now.data === undefined) return [];
    if (isOneOfSeveral)
      return (rows.data ?? []).flatMap((row) =>
        row.status === 'active' ? { ...stepOf(row), recipient: row.name } : [],
      );
    return checks.data
      ? [stepOf({ generation: now.data.at(-1) ?? null, alarms: openAlarms(checks.data.findings) })]
      : [];
  };
  return (
    <>
      {!now.isError && <NextCard steps={hasNextStep ? steps() : null} error={lines.error ?? error} />}
      <StraysNote />
      {isOneOfSeveral && <RecipientTable rows={rows} stepOf={stepOf} />}
      <Awaited call={{ ...(hasNextStep ? all : now), data: generations }} label="Summing up the generations">
        {(known) =>
          known.length > 0 && (
            <>
              <Headlines generation={known[known.length - 1]} ready={all.isSuccess} />
              <Announcements generations={known} />
              <OlderPlantsNote />
              <SchemePosition />
              {hasTargets && (
                <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 1.5 }}>
                  <TargetStandings generation={known[known.length - 1]} />
                  <Progress generations={known} />
                </Box>
              )}
              <GenerationTable generations={known} />
            </>
          )
        }
      </Awaited>
    </>
  );
}

export default function OverviewScreen(): ReactNode {
  return (
    <Screen>
      <NeedsData need="goal">
        <Today />
      </NeedsData>
    </Screen>
  );
}
