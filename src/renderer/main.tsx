import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { NoticeProvider } from './components/notices.tsx';
import { App } from './frame/app.tsx';
import { AppearanceProvider } from './theme/appearance.tsx';

const queryClient = new QueryClient();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <AppearanceProvider>
        <NoticeProvider>
          <App />
        </NoticeProvider>
      </AppearanceProvider>
    </QueryClientProvider>
  </StrictMode>,
);
