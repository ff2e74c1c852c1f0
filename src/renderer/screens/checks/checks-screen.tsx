import Tab from '@mui/material/Tab';
import Tabs from '@mui/material/Tabs';
import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { CorrectionsTable } from './corrections-table.tsx';
import { FindingsView } from './findings-view.tsx';
import { SummaryTable } from './summary-table.tsx';

const VIEWS = ['findings', 'plants', 'markers', 'corrections'] as const;

function Findings(): ReactNode {
  const checks = useCall('checks.list');
  return (
    <Awaited call={checks} label="Checking the calls">
      {(data) => <FindingsView {...data} stale={checks.isFetching} />}
    </Awaited>
  );
}

function Views(): ReactNode {
  const [named, setView] = useScreenParameter('view');
  const view = VIEWS.find((each) => each === named) ?? 'findings';
  const corrections = useCall('checks.corrections');
  const count = corrections.data?.length;
  return (
    <>
      <Tabs value={view} onChange={(_, value: string) => setView(value)} aria-label="Views of the checks">
        <Tab value="findings" label="Findings" />
        <Tab value="plants" label="Plants" />
        <Tab value="markers" label="Markers" />
        <Tab value="corrections" label={count ? `Corrections (${count})` : 'Corrections'} />
      </Tabs>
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
          See the population
        </ScreenButton>
      }
    >
      <NeedsData need="genotypes">
        <Views />
      </NeedsData>
    </Screen>
  );
}
