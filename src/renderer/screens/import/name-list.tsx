import Box from '@mui/material/Box';
import Link from '@mui/material/Link';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../../../core/text/numbers.ts';

const SHOWN_AT_FIRST = 6;

/** The first few names, and all of them on request. */
export function NameList({ names }: { names: string[] }): ReactNode {
  const [whole, setWhole] = useState(false);
  if (names.length <= SHOWN_AT_FIRST) return names.join(', ');
  return whole ? (
    <Box tabIndex={0} sx={{ maxHeight: 120, overflowY: 'auto' }}>
      {names.join(', ')}
    </Box>
  ) : (
    <>
      {names.slice(0, SHOWN_AT_FIRST - 1).join(', ')} and{' '}
      <Link
        component="button"
        color="inherit"
        onClick={() => setWhole(true)}
        sx={{ font: 'inherit', verticalAlign: 'baseline' }}
      >
        {formatCount(names.length - SHOWN_AT_FIRST + 1)} more
      </Link>
    </>
  );
}
