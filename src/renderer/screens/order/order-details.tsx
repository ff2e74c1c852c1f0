import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Step from '@mui/material/Step';
import StepLabel from '@mui/material/StepLabel';
import Stepper from '@mui/material/Stepper';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { WHY_NO_PROGENY } from '../../../core/advice/orders/reasons.ts';
import { ORDER_STAGES, type OrderStage } from '../../../core/advice/orders/prices.ts';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import type { OrderQuery, OrderView } from '../../../shared/api/order.ts';
import { call } from '../../api/client.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { Section } from '../../components/section.tsx';
import { RetestTable } from './retest-table.tsx';
import { describeCharge, formatPrice } from '../../../shared/text/order.ts';
import { Figure } from '../../components/figure.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { EmptyState } from '../../components/states.tsx';
import { MarkerList } from './marker-list.tsx';
import { PlateMap } from './plate-map.tsx';

const STAGE_LABELS: Record<OrderStage, string> = {
  targets: 'All seedlings at the targets',
  background: 'The best at the background',
  retest: 'Doubtful calls of the parents',
};

function FlanksField(): ReactNode {
  const prices = useCall('order.prices').data;
  const { mutate } = useAction('order.setTerms', { onError: useNotices().notifyError });
  return (
    prices && (
      <CheckField
        label="Flanks in the first order"
        checked={prices.flanksFirst}
        onChange={(flanksFirst) => mutate({ flanksFirst })}
      />
    )
  );
}

interface OrderDetailsProps {
  order: OrderView;
  query: OrderQuery;
  onAsk: (query: OrderQuery) => void;
}

export function OrderDetails({ order, query, onAsk }: OrderDetailsProps): ReactNode {
  const { stage, plants, markers, reason, bill, wells, retests } = order;
  if (stage === null) {
    // The command line learns of seedlings from a pedigree, and the window from the recorded crosses.
    const why =
      reason === WHY_NO_PROGENY
        ? 'There are no progeny to test yet. Record this season’s crosses, and their seedlings appear here.'
        : reason;
    return <EmptyState title="Nothing to send">{why}</EmptyState>;
  }
  const controls = (['founder', 'blank'] as const).flatMap((kind) => {
    const { length } = wells.filter(({ content }) => content === kind);
    return length === 0 ? [] : countOf(length, kind);
  });
  return (
    <>
      <Stepper activeStep={ORDER_STAGES.indexOf(stage)} aria-label="Stages of genotyping" sx={{ mx: -1 }}>
        {ORDER_STAGES.map((each) => (
          <Step key={each} completed={false} aria-current={each === stage ? 'step' : undefined}>
            <StepLabel>{STAGE_LABELS[each]}</StepLabel>
          </Step>
        ))}
      </Stepper>
      {order.alsoReady.map((other) => (
        <Alert
          key={other}
          severity="info"
          sx={{ py: 0, alignItems: 'center' }}
          action={
            <Button color="inherit" onClick={() => onAsk({ ...query, stage: other })}>
              Show that order
            </Button>
          }
        >
          Other lines are at another stage, and their order can be sent now too: {STAGE_LABELS[other].toLowerCase()}.
        </Alert>
      ))}
      {order.beforeCrossing && (
        <Alert severity="info" sx={{ py: 0 }}>
          The parents need no further test. This order is for the seedlings of the planned crosses, once they are sown.
        </Alert>
      )}
      <Stack direction="row" sx={{ gap: 1.5, alignItems: 'center' }}>
        <Typography role="status" sx={{ flex: 1 }}>
          {reason}
        </Typography>
        {stage === 'targets' && !order.bySample && <FlanksField />}
        {stage === 'background' && (
          <NumberField
            label="Plants to send"
            value={query.secondStage ?? null}
            placeholder="Automatic"
            integer
            min={1}
            max={5000}
            onChange={(secondStage) => onAsk({ ...query, secondStage })}
            onClear={() => onAsk({ ...query, secondStage: undefined })}
            sx={{ width: 130 }}
          />
        )}
      </Stack>
      <Stack direction="row" sx={{ gap: 1.5 }}>
        <Figure label="Plants" value={formatCount(plants.length)} note={`Controls: ${controls.join(', ') || 'none'}`} />
        <Figure label="Markers" value={formatCount(markers.length)} note="for every plant" />
        <Figure label="Plates" value={formatCount(bill.plates)} note="of 96 wells" />
        <Figure label="Price" value={formatPrice(bill.price)} note={describeCharge(order)} />
      </Stack>
      {retests && (
        <Section
          title="Calls to retest"
          lead="If they come back before you pollinate, this season’s crosses take them in."
          actions={
            <ExportMenu
              label="List to fill in"
              fileName="retests"
              write={(format) => call('order.exportRetests', { format })}
            />
          }
        >
          <RetestTable retests={retests} />
        </Section>
      )}
      <PlateMap wells={wells} isKept={order.layoutToKeep === null} />
      <MarkerList markers={order.details} panelSize={order.panelSize} />
    </>
  );
}
