import Box from '@mui/material/Box';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { createContext, type ReactNode, useContext, useEffect, useRef } from 'react';
import { entryOf, type ScreenId } from '../../shared/steps.ts';
import { PageTabs } from '../navigation/page-tabs.tsx';

export const ShownScreen = createContext<ScreenId>('start');

interface ScreenProps {
  /** For a view of one thing, such as a cross. It takes the place of the step's name and pages. */
  title?: string;
  /** One line: the question that the screen answers. */
  lead?: ReactNode;
  /** Buttons for the top right. The next action comes last, and is the only filled one. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A heading over a column of content that scrolls. A child with `flex: 1` takes the height that is left. */
export function Screen({ title: ownTitle, lead, actions, children }: ScreenProps): ReactNode {
  const screen = useContext(ShownScreen);
  const title = ownTitle ?? entryOf(screen);
  const heading = useRef<HTMLHeadingElement>(null);
  // A link that leads here leaves the keyboard in the sidebar, or nowhere if the link has gone.
  useEffect(() => {
    const active = document.activeElement;
    if (active === document.body || active?.closest('nav')) heading.current?.focus();
  }, [title]);
  return (
    <Stack sx={{ flex: 1, minHeight: 0, '@media print': { display: 'block' } }}>
      <Box sx={{ px: 2.5, pt: 1.25, pb: 0.5 }}>
        <Stack direction="row" sx={{ minHeight: 36, columnGap: 2, rowGap: 1, alignItems: 'center', flexWrap: 'wrap' }}>
          <Typography variant="h1" ref={heading} tabIndex={-1} sx={{ overflowWrap: 'anywhere', outline: 'none' }}>
            {title}
          </Typography>
          {ownTitle === undefined && <PageTabs current={screen} />}
          <Stack
            direction="row"
            className="no-print"
            sx={{ ml: 'auto', gap: 1, alignItems: 'center', flexWrap: 'wrap' }}
          >
            {actions}
          </Stack>
        </Stack>
        {lead !== undefined && (
          <Typography variant="body2" component="div" sx={{ color: 'text.secondary' }}>
            {lead}
          </Typography>
        )}
      </Box>
      <Stack
        role="region"
        aria-label={`${title} content`}
        tabIndex={0}
        sx={{
          flex: 1,
          minHeight: 0,
          overflow: 'auto',
          px: 2.5,
          pt: 1,
          pb: 2,
          gap: 1.5,
          outlineOffset: -2,
          ':where(&) > *': { flexShrink: 0 },
          '@media print': { display: 'block', overflow: 'visible', '& > *': { mb: 1.5 } },
        }}
      >
        {children}
      </Stack>
    </Stack>
  );
}
