import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { useProject } from '../../components/use-project.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { OlderPlantsNote } from '../population/older-plants-note.tsx';
import { Announcements } from './announcements.tsx';
import { Headlines } from './headlines.tsx';
import { nextStepOf, type NextStep } from './next-step.ts';
import { Progress } from './progress.tsx';
import { SchemePosition } from './scheme-position.tsx';
import { GenerationTable, needsSeveralCrosses, TargetStandings } from './standing-tables.tsx';
import { hasEveryTarget } from '../../../core/objective/lacks.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { StraysNote } from '../recipients/strays-note.tsx';
import { RecipientTable } from '../recipients/recipient-table.tsx';
import { LineCount, OnTime } from './on-time.tsx';

export default function OverviewScreen(): ReactNode {
  const { batches, hasMap, targets, recipients } = useProject();
  const ready = batches.length > 0 && hasMap && targets > 0;
  // These share one worker, so they take turns: the latest generation, the next step, and then the earlier generations.
  const now = useCall('overview.latest', undefined, { enabled: ready });
  const checks = useCall('checks.list', undefined, { enabled: ready && now.isSuccess });
  const order = useCall('order.get', { withoutRetests: true }, { enabled: ready && now.isSuccess });
  const hasNextStep = ready && !checks.isPending && !order.isPending;
  const all = useCall('overview.generations', undefined, { enabled: hasNextStep });
  const standing = hasNextStep ? all : now;
  const field = useCall('field.record', undefined, { enabled: ready });
  const goal = useCall('goal.get').data;
  const generations = all.data ?? all.partial ?? now.data;
  const season = field.data?.seasons.find(({ current }) => current)?.crosses;
  const isCrossed = season?.some(({ status }) => status === 'made') ?? false;
  const f1s = useCall('field.untestedF1s', undefined, { enabled: isCrossed });
  const stepOf = (
    latest: Generation | null | undefined,
    alarms: number,
    families?: string[],
    recipient?: string,
  ): NextStep | null =>
    season && goal && !order.isPending && !(isCrossed && f1s.isPending)
      ? nextStepOf({
          goal,
          founderLines: latest?.onlyFounders ? latest.plants : 0,
          needsSeveralCrosses: latest ? needsSeveralCrosses(latest) : false,
          untestedF1s: (f1s.data?.length ?? 0) > 0,
          alarms,
          stop: latest?.stop ?? null,
          nearlyFinished: latest?.nearestPlants.filter(({ lacks }) => hasEveryTarget(lacks)).length ?? 0,
          forPanel: order.data?.forBackground.find((each) => (recipient ?? each.recipient) === each.recipient)?.plants,
          crosses: season.filter(({ family }) => families?.includes(family) ?? true),
        })
      : null;
  const alarms = checks.data?.findings.filter(({ severity, accepted }) => severity === 'alarm' && !accepted).length;
  const isOneOfSeveral = recipients.length > 0;
  // Another screen may have left the checks and the order behind, so they can be here before the generation is.
  const step =
    ready && now.isSuccess && alarms !== undefined && !isOneOfSeveral ? stepOf(now.data.at(-1), alarms) : null;
  const waiting =
    (checks.isFetching || order.isFetching) && !isOneOfSeveral
      ? 'Checking the data to find the next step…'
      : 'Where does the programme stand?';

  return (
    <Screen
      lead={
        step ? (
          <>
            <strong>Next:</strong> {step.reason}
          </>
        ) : checks.error ? (
          `The data could not be checked. ${checks.error.message}`
        ) : (
          waiting
        )
      }
      actions={
        step && (
          <ScreenButton to={step.screen} variant="contained">
            {step.label}
          </ScreenButton>
        )
      }
    >
      <NeedsData need="goal">
        <StraysNote />
        {isOneOfSeveral && (
          <RecipientTable stepOf={(row) => stepOf(row.generation, row.alarms, row.families, row.name)} />
        )}
        <Awaited call={{ ...standing, data: generations }} label="Summing up the generations">
          {(known) =>
            known.length > 0 && (
              <>
                <LineCount {...known[known.length - 1]} />
                {known[known.length - 1].stop === null && <OnTime ready={all.isSuccess} />}
                <Announcements generations={known} />
                <OlderPlantsNote />
                <SchemePosition />
                <Headlines generation={known[known.length - 1]} />
                <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 1.5 }}>
                  <TargetStandings generation={known[known.length - 1]} />
                  <Progress generations={known} />
                </Box>
                <GenerationTable generations={known} />
              </>
            )
          }
        </Awaited>
      </NeedsData>
    </Screen>
  );
}
