import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { useKept } from '../../components/use-kept.ts';
import { ViewSwitch } from '../../components/view-switch.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { CorrectionsTable } from './corrections-table.tsx';
import { FindingsView } from './findings-view.tsx';
import { SummaryTable } from './summary-table.tsx';

const VIEWS = { findings: 'Findings', plants: 'Plants', markers: 'Markers', corrections: 'Corrections' };

function Findings(): ReactNode {
  const checks = useCall('checks.list');
  return (
    <Awaited call={checks} label="Checking the calls">
      {(data) => <FindingsView {...data} stale={checks.isFetching} />}
    </Awaited>
  );
}

function Views(): ReactNode {
  const [view, setView] = useKept<keyof typeof VIEWS>('checks view', 'findings');
  const corrections = useCall('checks.corrections');
  const count = corrections.data?.length;
  return (
    <>
      <ViewSwitch
        label="Views of the checks"
        views={{ ...VIEWS, corrections: count ? `Corrections (${count})` : 'Corrections' }}
        value={view}
        onChange={setView}
      />
      {view === 'findings' && <Findings />}
      {(view === 'plants' || view === 'markers') && <SummaryTable key={view} of={view} />}
      {view === 'corrections' && <CorrectionsTable corrections={corrections} />}
    </>
  );
}

export default function ChecksScreen(): ReactNode {
  return (
    <Screen
      lead="Can the calls and the pedigree be trusted? Every action can be undone, and the imported calls never change."
      actions={
        <ScreenButton to="population" variant="contained">
          Choose plants
        </ScreenButton>
      }
    >
      <NeedsData need="genotypes">
        <Views />
      </NeedsData>
    </Screen>
  );
}
