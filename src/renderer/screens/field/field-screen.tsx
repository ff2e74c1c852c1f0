import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { parentsOf } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { FieldRecord } from '../../../shared/api/field.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { ErrorState, JobProgress, LoadingState } from '../../components/states.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { RecipientNote } from '../goal/recipient-note.tsx';
import { BackgroundNote } from '../order/background-note.tsx';
import { OlderPlantsNote } from '../population/older-plants-note.tsx';
import { AccuracyNote } from '../traits/accuracy-note.tsx';
import { CrossingSheet } from './crossing-sheet.tsx';
import { OldPlanNote } from './old-plan-note.tsx';
import { ParentFinder } from './parent-finder.tsx';
import { PlanTroubles, PlanWarnings } from './plan-troubles.tsx';
import { ProposalControls } from './proposal-controls.tsx';
import { SeasonActions } from './season-actions.tsx';
import { SeasonFigures } from './season-figures.tsx';
import { SeasonTable } from './season-table.tsx';
import { SeasonTroubles } from './season-troubles.tsx';
import { UntestedF1s } from './untested-f1s.tsx';
import { type SeasonView, useSeason } from './use-season.ts';

const LEAD = 'Which crosses are to be made, and how many seeds of each?';

function AboveProposal({ view }: { view: SeasonView }): ReactNode {
  const { proposing, proposal } = view;
  const { crosses = [], spares = [] } = proposal?.plan ?? {};
  return (
    <>
      <ProposalControls view={view} />
      {proposing.isError && !proposing.isFetching && <ErrorState error={proposing.error} onRetry={proposing.refetch} />}
      {proposing.isFetching && (proposal === undefined || proposing.progress) && (
        <JobProgress label="Choosing crosses" progress={proposing.progress} onCancel={proposing.cancel} />
      )}
      <RecipientNote />
      {proposal && <PlanTroubles plan={proposal.plan} />}
      {crosses.length > 0 && <BackgroundNote />}
      {crosses.length > 0 && <OlderPlantsNote chosen={[...crosses, ...spares].flatMap(parentsOf)} />}
    </>
  );
}

function AboveRecord({ view, planIsOld }: { view: SeasonView; planIsOld: boolean }): ReactNode {
  const { season, standing, proposal } = view;
  return (
    <>
      {season.crosses.length === 0 && <NeedsData need="goal">{null}</NeedsData>}
      <SeasonTroubles view={view} />
      {planIsOld && standing.stage !== 'blocked' && <OldPlanNote view={view} />}
      {proposal?.accepted && <PlanWarnings warnings={proposal.plan.warnings} />}
      {standing.stage === 'sow' && <UntestedF1s />}
    </>
  );
}

function SeasonPage({ record, isRefetching }: { record: FieldRecord; isRefetching: boolean }): ReactNode {
  const { projectName, seasons, planIsOld, awaitsPlan, restrictions } = record;
  const [chosen, choose] = useScreenParameter('season');
  const season = seasons.find(({ name }) => name === chosen) ?? seasons[seasons.length - 1];
  const view = useSeason(record, season, isRefetching);
  const { isProposal } = view;
  const latest = useCall('overview.latest', undefined, { enabled: view.canPlan }).data?.at(-1);
  const actions = (
    <>
      {seasons.length > 1 && (
        <ChoiceField
          label="Season"
          value={season.name}
          choices={seasons.map(({ name, current, crosses }) => ({
            value: name,
            label: !current ? name : crosses.length > 0 ? `${name} (now)` : 'Now',
          }))}
          onChange={choose}
          sx={{ minWidth: 90 }}
        />
      )}
      <SeasonActions view={view} awaitsPlan={awaitsPlan} />
    </>
  );
  return (
    <>
      <Stack className={isProposal ? undefined : 'no-print'} sx={{ height: '100%' }}>
        <Screen lead={LEAD} actions={actions}>
          {season.current && <SeasonFigures view={view} />}
          {isProposal && <AboveProposal view={view} />}
          {!isProposal && season.current && <AboveRecord view={view} planIsOld={planIsOld} />}
          <SeasonTable key={season.name} view={view} onRenamed={choose} />
          {isProposal && <AccuracyNote />}
          {season.current && latest?.onlyFounders === false && <ParentFinder />}
        </Screen>
      </Stack>
      {!isProposal && <CrossingSheet projectName={projectName} season={season} restrictions={new Map(restrictions)} />}
    </>
  );
}

export default function FieldScreen(): ReactNode {
  const record = useCall('field.record');
  if (record.isSuccess) return <SeasonPage record={record.data} isRefetching={record.isFetching} />;
  return (
    <Screen lead={LEAD}>
      {record.isError ? <ErrorState error={record.error} onRetry={record.refetch} /> : <LoadingState />}
    </Screen>
  );
}
