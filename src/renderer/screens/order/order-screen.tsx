import Stack from '@mui/material/Stack';
import { type ReactNode, useState } from 'react';
import type { OrderStage } from '../../../core/advice/orders/prices.ts';
import type { OrderFileKind } from '../../../core/field/order-files.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { useProject } from '../../components/use-project.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { OrderDetails } from './order-details.tsx';
import { TermsForm } from './terms-form.tsx';

export default function OrderScreen(): ReactNode {
  const { name, batches, hasMap, targets } = useProject();
  const { warn } = useNotices();
  const [secondStage, setSecondStage] = useState<number>();
  const [chosen, choose] = useState<OrderStage>();
  const query = { secondStage, stage: chosen };
  const file = useAction('order.file');
  const ready = batches.length > 0 && hasMap && targets > 0;
  const order = useCall('order.get', query, { enabled: ready, keepPrevious: true });
  const terms = useCall('order.terms').data;
  const write = async (kind: OrderFileKind): Promise<Uint8Array> => {
    const { bytes, warnings } = await file.mutateAsync({ ...query, kind });
    if (warnings.length > 0) warn(warnings.join(' '));
    return bytes;
  };

  const stage = order.error === null ? order.data?.stage : undefined;
  const actions = stage ? (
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
      <ScreenButton to="import" variant="contained">
        Import the calls
      </ScreenButton>
    </>
  ) : (
    stage === null && (
      <ScreenButton to="crosses" variant="contained">
        Choose the crosses
      </ScreenButton>
    )
  );
  return (
    <Screen lead="Which plants should go to the lab next, and for which markers?" actions={actions}>
      <NeedsData need="goal">
        <Stack direction="row" sx={{ gap: 1.5, alignItems: 'flex-start' }}>
          <Stack sx={{ flex: 1, minWidth: 0, gap: 1.25, alignSelf: 'stretch' }}>
            <Awaited call={order} label="Working out the order">
              {(shown) => (
                <OrderDetails order={shown} secondStage={secondStage} onSecondStage={setSecondStage} onStage={choose} />
              )}
            </Awaited>
          </Stack>
          {terms && <TermsForm terms={terms} />}
        </Stack>
      </NeedsData>
    </Screen>
  );
}
