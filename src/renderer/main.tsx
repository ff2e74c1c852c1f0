import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/query-client.ts';
import { NoticeProvider } from './components/notices.tsx';
import { App } from './frame/app.tsx';
import { ErrorBoundary } from './frame/error-boundary.tsx';
import { ProjectCommandProvider } from './frame/project-commands.tsx';
import { PathChooserProvider } from './host/path-chooser.tsx';
import { AppearanceProvider } from './theme/appearance.tsx';

// A file dropped beside its place would otherwise replace the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <AppearanceProvider>
        <ErrorBoundary>
          <NoticeProvider>
            <PathChooserProvider>
              <ProjectCommandProvider>
                <App />
              </ProjectCommandProvider>
            </PathChooserProvider>
          </NoticeProvider>
        </ErrorBoundary>
      </AppearanceProvider>
    </QueryClientProvider>
  </StrictMode>,
);
