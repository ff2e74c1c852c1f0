import ButtonBase from '@mui/material/ButtonBase';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { entryOf, pagesOf, type ScreenId } from '../../shared/steps.ts';
import { addressOf } from './route.ts';

/** The pages of the step that `current` belongs to, if it has several. */
export function PageTabs({ current }: { current: ScreenId }): ReactNode {
  const pages = pagesOf(entryOf(current));
  if (pages.length < 2) return null;
  return (
    <Stack component="nav" aria-label="Pages" direction="row" className="no-print" sx={{ gap: 0.5 }}>
      {pages.map(({ screen, title }) => (
        <ButtonBase
          key={screen}
          href={addressOf(screen)}
          aria-current={screen === current ? 'page' : undefined}
          sx={{
            px: 1.25,
            height: 28,
            borderRadius: 14,
            typography: 'body1',
            whiteSpace: 'nowrap',
            color: 'text.secondary',
            '&:hover': { bgcolor: 'action.hover' },
            '&[aria-current]': { bgcolor: 'action.selected', color: 'primary.main', fontWeight: 600 },
          }}
        >
          {title}
        </ButtonBase>
      ))}
    </Stack>
  );
}
