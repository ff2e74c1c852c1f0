import Paper from '@mui/material/Paper';
import Tab from '@mui/material/Tab';
import Tabs from '@mui/material/Tabs';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { Screen } from '../../components/screen.tsx';
import { navigate, useRoute } from '../../navigation/route.ts';
import { GlossaryList } from './glossary-list.tsx';
import { ManualText } from './manual-text.tsx';
import { MANUAL } from './manual.ts';

const TABS = [...MANUAL.slice(0, 1), { id: 'glossary', label: 'Glossary' }, ...MANUAL.slice(1)];

/** Every page is in sight at any width. MUI's own mark of the chosen tab knows only one row. */
const WRAPPING = {
  '& [role=tablist]': { flexWrap: 'wrap' },
  '& [role=tab]': { minWidth: 0, px: 1.25 },
  '& [aria-selected=true]': { boxShadow: 'inset 0 -2px' },
  '& .MuiTabs-indicator': { display: 'none' },
};

export default function HelpScreen(): ReactNode {
  const { parameters } = useRoute();
  const host = useCall('host.describe').data;
  const { id } = TABS.find((tab) => tab.id === parameters.get('page')) ?? TABS[0];
  const page = MANUAL.find((each) => each.id === id);
  return (
    <Screen lead="The manual is part of Crosswise, and needs no network.">
      <Tabs
        value={id}
        onChange={(_, chosen: string) => navigate('help', { page: chosen })}
        sx={WRAPPING}
        aria-label="Pages of the manual"
        className="no-print"
      >
        {TABS.map((tab) => (
          <Tab key={tab.id} value={tab.id} label={tab.label} />
        ))}
      </Tabs>
      <Paper
        key={id}
        variant="outlined"
        role="tabpanel"
        aria-label={page?.label ?? 'Glossary'}
        tabIndex={0}
        sx={{ flex: 1, minHeight: 0, overflow: 'auto', p: 3, '& > *': { maxWidth: 880 } }}
      >
        {page === undefined ? <GlossaryList /> : <ManualText page={page} section={parameters.get('section')} />}
      </Paper>
      {host && (
        <Typography variant="caption" className="no-print" sx={{ color: 'text.secondary' }}>
          Crosswise {host.version}. If something goes wrong, the details are in {host.logFile}
        </Typography>
      )}
    </Screen>
  );
}
