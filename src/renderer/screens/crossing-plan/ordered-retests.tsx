import type { ReactNode } from 'react';
import type { OrderView } from '../../../shared/api/order.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { Section } from '../../components/section.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { RetestTable } from '../crosses/retests.tsx';

function leadOf({ stage, beforeCrossing }: OrderView): string {
  if (stage === 'retest')
    return 'Lab order asks for these. If they come back before you pollinate, the plan takes them in.';
  if (stage === 'background') return 'Lab order asks for the background first, and then for any calls still in doubt.';
  if (stage === 'targets' && !beforeCrossing) return 'None: the next lab order is for the seedlings.';
  return 'None, at the prices and the budget of Lab order.';
}

/** The last stage of the lab order itself, so that the two screens cannot name different calls. */
export function OrderedRetests(): ReactNode {
  const order = useCall('order.get', { stage: 'retest' });
  return (
    <Section
      title="Calls worth retesting"
      lead={order.data && leadOf(order.data)}
      actions={order.data?.retests && <ScreenButton to="order">Order the retests</ScreenButton>}
    >
      <Awaited call={order} label="Weighing the calls">
        {({ retests }) => retests && <RetestTable retests={retests} />}
      </Awaited>
    </Section>
  );
}
