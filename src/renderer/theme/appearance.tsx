import CssBaseline from '@mui/material/CssBaseline';
import { ThemeProvider } from '@mui/material/styles';
import useMediaQuery from '@mui/material/useMediaQuery';
import { createContext, type ReactNode, useContext, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { DARK_THEME, LIGHT_THEME } from './theme.ts';

export type Appearance = 'system' | 'light' | 'dark';
type AppearanceState = [Appearance, (appearance: Appearance) => void];

const STORAGE_KEY = 'appearance';
const AppearanceContext = createContext<AppearanceState>(['system', (): void => {}]);

function storedAppearance(): Appearance {
  const stored = localStorage.getItem(STORAGE_KEY);
  return stored === 'light' || stored === 'dark' ? stored : 'system';
}

function useIsPrinting(): boolean {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    // The page is captured as soon as the handler returns, so the light theme must be in place by then.
    const before = (): void => flushSync(() => setPrinting(true));
    const after = (): void => setPrinting(false);
    addEventListener('beforeprint', before);
    addEventListener('afterprint', after);
    return (): void => {
      removeEventListener('beforeprint', before);
      removeEventListener('afterprint', after);
    };
  }, []);
  return printing;
}

export function AppearanceProvider({ children }: { children: ReactNode }): ReactNode {
  const [appearance, setAppearance] = useState(storedAppearance);
  const systemIsDark = useMediaQuery('(prefers-color-scheme: dark)', { noSsr: true });
  const printing = useIsPrinting();
  const dark = !printing && (appearance === 'system' ? systemIsDark : appearance === 'dark');
  const choose = (chosen: Appearance): void => {
    localStorage.setItem(STORAGE_KEY, chosen);
    setAppearance(chosen);
  };
  return (
    <AppearanceContext value={[appearance, choose]}>
      <ThemeProvider theme={dark ? DARK_THEME : LIGHT_THEME}>
        <CssBaseline enableColorScheme />
        {children}
      </ThemeProvider>
    </AppearanceContext>
  );
}

export function useAppearance(): AppearanceState {
  return useContext(AppearanceContext);
}
