import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { Charge } from '../../../core/advice/orders/prices.ts';
import type { Costs } from '../../../core/simulation/costs.ts';
import type { Prices } from '../../../shared/api/order.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { useCrop } from '../../components/use-crop.ts';

const CHARGE_CHOICES: Choice<Charge>[] = [
  { value: 'data-point', label: 'By the data point' },
  { value: 'sample', label: 'By the sample (fixed panel)' },
  { value: 'both', label: 'Panel by sample, rest by point' },
];

export function describeCosts({ perPlant, perDataPoint, perSeason }: Costs): string {
  return `${perPlant} a plant, ${perDataPoint} a data point and ${perSeason} a season`;
}

function PricesDialog({ stored, onClose }: { stored: Prices; onClose: () => void }): ReactNode {
  const [changes, setChanges] = useState<Partial<Prices>>({});
  const prices = { ...stored, ...changes };
  const set = (change: Partial<Prices>): void => setChanges((now) => ({ ...now, ...change }));
  const store = useAction('plan.setCosts');
  const hasCrop = useCrop() !== null;
  const price = (name: keyof Prices & `per${string}`, label: string, helperText?: string): ReactNode => (
    <NumberField {...{ label, helperText }} value={prices[name]} min={0} onChange={(value) => set({ [name]: value })} />
  );
  return (
    <FormDialog title="Prices" submitLabel="Save" onSubmit={() => store.mutateAsync(changes)} onClose={onClose}>
      <Typography variant="body2">
        In any one currency. Orders, forecasts and the report all use these. A new project’s are placeholders.
      </Typography>
      <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', columnGap: 3 }}>
        <Stack sx={{ gap: 2 }}>
          <ChoiceField
            label="The lab charges"
            value={prices.charge}
            choices={CHARGE_CHOICES}
            onChange={(charge) => set({ charge })}
          />
          {prices.charge !== 'sample' && price('perDataPoint', 'Price of a data point')}
          {prices.charge !== 'data-point' && price('perSample', 'Price of a sample on the panel')}
          <NumberField
            label="Budget for a generation"
            helperText="For all of its orders."
            value={prices.budget}
            placeholder="No limit"
            min={0}
            onChange={(budget) => set({ budget })}
            onClear={() => set({ budget: null })}
          />
          <NumberField
            label="Control wells on a plate"
            value={prices.controlWells}
            integer
            min={0}
            max={16}
            onChange={(controlWells) => set({ controlWells })}
          />
          <CheckField
            label="It bills whole plates"
            checked={prices.wholePlates}
            onChange={(wholePlates) => set({ wholePlates })}
          />
        </Stack>
        <Stack sx={{ gap: 2 }}>
          {price('perPlant', 'Cost of a plant', 'Growing it and taking a sample.')}
          {price('perSeason', 'Cost of a season', 'Space, labour and the wait. The dearer it is, the more tests pay.')}
          {price('perDoubledHaploid', 'Cost of a doubled haploid', 'On top of the plant’s.')}
          {hasCrop &&
            price(
              'perPollination',
              'Cost of a pollination',
              'By hand. The dearer it is, the sooner a self is advised.',
            )}
        </Stack>
      </Box>
    </FormDialog>
  );
}

/** The one place where prices are entered, for every page that shows money. */
export function PricesButton(): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const stored = useCall('order.prices').data;
  return (
    <>
      <Button onClick={() => setIsOpen(true)}>Prices…</Button>
      {isOpen && stored && <PricesDialog stored={stored} onClose={() => setIsOpen(false)} />}
    </>
  );
}
