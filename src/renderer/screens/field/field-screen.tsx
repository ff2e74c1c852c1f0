import ArrowForward from '@mui/icons-material/ArrowForward';
import PrintOutlined from '@mui/icons-material/PrintOutlined';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { Screen } from '../../components/screen.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { seasonStanding } from '../../../core/field/season-standing.ts';
import { AddCrossButton } from './add-cross.tsx';
import { CrossRecord } from './cross-record.tsx';
import { CrossingSheet } from './crossing-sheet.tsx';
import { FieldFiles } from './field-files.tsx';
import { OldPlanNote } from './old-plan-note.tsx';
import { ParentFinder } from './parent-finder.tsx';
import { RenameSeasonButton } from './rename-season.tsx';
import { SeasonTroubles } from './season-troubles.tsx';
import { UntestedF1s } from './untested-f1s.tsx';

const LEAD = 'Which crosses were made, and which plants go to the lab?';

export default function FieldScreen(): ReactNode {
  const record = useCall('field.record');
  const [chosen, choose] = useScreenParameter('season');
  if (record.isPending || record.isError) {
    return (
      <Screen lead={LEAD}>
        {record.isError ? <ErrorState error={record.error} onRetry={record.refetch} /> : <LoadingState />}
      </Screen>
    );
  }

  const { projectName, seasons, planIsOld } = record.data;
  const restrictions = new Map(record.data.restrictions);
  const season = seasons.find(({ name }) => name === chosen) ?? seasons[seasons.length - 1];
  const hasCrosses = season.crosses.length > 0;
  const pollinated = season.crosses.some(({ status }) => status === 'made');
  const toPollinate = season.current && season.crosses.some(({ status }) => status === 'planned');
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
          sx={{ minWidth: 120 }}
        />
      )}
      {hasCrosses && (
        <>
          <RenameSeasonButton season={season} onRenamed={choose} />
          <Button variant={pollinated ? 'outlined' : 'contained'} startIcon={<PrintOutlined />} onClick={() => print()}>
            Print crossing sheet
          </Button>
          <ScreenButton to="import" variant={pollinated ? 'contained' : 'outlined'} endIcon={<ArrowForward />}>
            Import the next calls
          </ScreenButton>
        </>
      )}
    </>
  );
  const start = (
    <Stack direction="row" sx={{ gap: 1 }}>
      <AddCrossButton season={season} />
      <ScreenButton to="crossing-plan" variant="contained">
        Make a crossing plan
      </ScreenButton>
    </Stack>
  );
  return (
    <>
      <Stack className="no-print" sx={{ height: '100%' }}>
        <Screen lead={LEAD} actions={actions}>
          {hasCrosses ? (
            <>
              {season.current && <SeasonTroubles standing={seasonStanding(season.crosses, record.data)} />}
              {toPollinate && planIsOld && <OldPlanNote />}
              {season.current && pollinated && <UntestedF1s />}
              <CrossRecord key={season.name} season={season} />
              <FieldFiles season={season} />
            </>
          ) : (
            <EmptyState title="No crosses yet this season" action={start}>
              Accept a crossing plan, and its crosses appear here with a sheet to print and lists for the field and the
              lab.
            </EmptyState>
          )}
          {season.current && <ParentFinder />}
        </Screen>
      </Stack>
      <CrossingSheet projectName={projectName} season={season} restrictions={restrictions} />
    </>
  );
}
