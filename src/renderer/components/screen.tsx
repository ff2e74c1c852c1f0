import Box from '@mui/material/Box';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useEffect, useRef } from 'react';

interface ScreenProps {
  title: string;
  /** One line: the question that the screen answers. */
  lead?: ReactNode;
  /** Buttons for the top right. The next action comes last, and is the only filled one. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A heading over a column of content that scrolls. A child with `flex: 1` takes the height that is left. */
export function Screen({ title, lead, actions, children }: ScreenProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // A link that leads here leaves the keyboard in the sidebar, or nowhere if the link has gone.
  useEffect(() => {
    const active = document.activeElement;
    if (active === document.body || active?.closest('nav')) heading.current?.focus();
  }, [title]);
  return (
    <Stack sx={{ flex: 1, minHeight: 0, '@media print': { display: 'block' } }}>
      <Stack direction="row" sx={{ px: 2.5, pt: 1.5, pb: 0.5, gap: 2, alignItems: 'center' }}>
        <Box sx={{ flex: 1, minWidth: 0 }}>
          <Typography variant="h1" ref={heading} tabIndex={-1} sx={{ overflowWrap: 'anywhere', outline: 'none' }}>
            {title}
          </Typography>
          {lead !== undefined && (
            <Typography variant="body2" component="div" sx={{ color: 'text.secondary' }}>
              {lead}
            </Typography>
          )}
        </Box>
        <Stack direction="row" className="no-print" sx={{ gap: 1, alignItems: 'center' }}>
          {actions}
        </Stack>
      </Stack>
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
