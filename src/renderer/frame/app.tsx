import Box from '@mui/material/Box';
import { type ReactNode, Suspense } from 'react';
import { LoadingState } from '../components/states.tsx';
import { useRoute } from '../navigation/route.ts';
import { SCREENS } from '../screens/registry.ts';
import { ErrorBoundary } from './error-boundary.tsx';
import { Sidebar } from './sidebar.tsx';

export function App(): ReactNode {
  const screen = useRoute().screen ?? 'start';
  const { View } = SCREENS[screen];
  return (
    <Box sx={{ display: 'flex', height: '100vh', '@media print': { display: 'block', height: 'auto' } }}>
      <Sidebar current={screen} projectLabel="" />
      <Box component="main" sx={{ flex: 1, minWidth: 0 }}>
        <ErrorBoundary key={screen}>
          <Suspense fallback={<LoadingState />}>
            <View />
          </Suspense>
        </ErrorBoundary>
      </Box>
    </Box>
  );
}
