import Box from '@mui/material/Box';
import Tooltip from '@mui/material/Tooltip';
import type { ReactNode } from 'react';
import { GLOSSARY, type GlossaryKey } from '../text/glossary.ts';

/** Words with a dotted underline, which explain themselves to the pointer and to the keyboard. */
export function Explained({ meaning, children }: { meaning: string; children: ReactNode }): ReactNode {
  return (
    <Tooltip title={meaning} describeChild disableInteractive>
      <Box
        component="span"
        tabIndex={0}
        sx={{ textDecoration: 'underline dotted', textUnderlineOffset: 3, cursor: 'help' }}
      >
        {children}
      </Box>
    </Tooltip>
  );
}

/** A word of the glossary. Children replace its label, for a plural or a capital. */
export function Term({ name, children }: { name: GlossaryKey; children?: ReactNode }): ReactNode {
  return <Explained meaning={GLOSSARY[name].meaning}>{children ?? GLOSSARY[name].label}</Explained>;
}
