import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { countOf } from '../../../core/text/numbers.ts';
import { useCall } from '../../api/hooks.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';

/** Crosses can be ranked on the genes alone, and then look as settled as any others. */
export function BackgroundNote(): ReactNode {
  const order = useCall('order.get', { withoutRetests: true, stage: 'background' }).data;
  if (order?.stage !== 'background') return null;
  const toOrder = (
    <ScreenButton to="order" color="inherit">
      See the lab order
    </ScreenButton>
  );
  return (
    <Alert severity="info" role="note" aria-label="Untested background" action={toOrder} className="no-print">
      The background of {countOf(order.plants.length, 'promising plant')} is not tested yet, so the best crosses may
      change. If there is time, send {order.plants.length === 1 ? 'it' : 'them'} to the lab first.
    </Alert>
  );
}
