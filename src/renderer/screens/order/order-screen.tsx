import ArrowForward from '@mui/icons-material/ArrowForward';
import type { ReactNode } from 'react';
import type { OrderFileKind } from '../../../core/field/order-files.ts';
import type { OrderQuery } from '../../../shared/api/order.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { useKept } from '../../components/use-kept.ts';
import { useIsReady, useProject } from '../../components/use-project.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { OrderDetails } from './order-details.tsx';
import { PricesButton } from './prices-dialog.tsx';
import { Seedlings } from './seedlings.tsx';

export default function OrderScreen(): ReactNode {
  const { name, batches } = useProject();
  const { warn } = useNotices();
  // What was chosen for one order must not decide the one after its calls have come.
  const [query, setQuery] = useKept<OrderQuery>(`order after ${JSON.stringify(batches)}`, {});
  const file = useAction('order.file');
  const ready = useIsReady();
  const order = useCall('order.get', query, { enabled: ready, keepPrevious: true });
  const write = async (kind: OrderFileKind): Promise<Uint8Array> => {
    const { bytes, warnings } = await file.mutateAsync({ ...query, kind });
    if (warnings.length > 0) warn(warnings.join(' '));
    return bytes;
  };

  const stage = order.error === null ? order.data?.stage : undefined;
  const actions = (
    <>
      <PricesButton />
      {stage && (
        <>
          <ExportMenu
            label="Sample list"
            fileName={`${name} ${stage} samples`}
            write={(format) => write(format === 'csv' ? 'samples-csv' : 'workbook')}
          />
          <ExportMenu
            label="Marker list"
            fileName={`${name} ${stage} markers`}
            write={(format) => write(`markers-${format}`)}
          />
        </>
      )}
      {stage !== undefined && (
        <ScreenButton
          to={stage ? 'import' : 'field'}
          parameters={{ kind: stage === 'retest' ? stage : undefined }}
          variant="contained"
          endIcon={<ArrowForward />}
        >
          {stage ? 'Get calls' : 'Make crosses'}
        </ScreenButton>
      )}
    </>
  );
  return (
    <Screen lead="Which plants should go to the lab next, and for which markers?" actions={actions}>
      <NeedsData need="goal">
        <Awaited call={order} label="Working out the order">
          {(shown) => <OrderDetails order={shown} query={query} onAsk={setQuery} />}
        </Awaited>
      </NeedsData>
      <Seedlings />
    </Screen>
  );
}
