import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import type { Charge, LabTerms } from '../../../core/advice/orders/prices.ts';
import { useAction } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';

const CHARGE_CHOICES: Choice<Charge>[] = [
  { value: 'data-point', label: 'By the data point' },
  { value: 'sample', label: 'By the sample (fixed panel)' },
  { value: 'both', label: 'Panel by sample, rest by point' },
];

export function TermsForm({ terms }: { terms: LabTerms }): ReactNode {
  const { mutate: set } = useAction('order.setTerms', { onError: useNotices().notifyError });
  const price = (name: 'perDataPoint' | 'perSample' | 'perSeason', label: string, helperText?: string): ReactNode => (
    <NumberField {...{ label, helperText }} value={terms[name]} min={0} onChange={(value) => set({ [name]: value })} />
  );
  return (
    <Section
      title="The lab"
      lead="In any one currency. Forecasts use the same prices."
      sx={{ width: 264, flexShrink: 0 }}
    >
      <Stack sx={{ gap: 1.75, pt: 0.5 }}>
        <ChoiceField
          label="It charges"
          value={terms.charge}
          choices={CHARGE_CHOICES}
          onChange={(charge) => set({ charge })}
        />
        {terms.charge !== 'sample' && price('perDataPoint', 'Price of a data point')}
        {terms.charge !== 'data-point' && price('perSample', 'Price of a sample on the panel')}
        <NumberField
          label="Budget for a generation"
          value={terms.budget}
          placeholder="No limit"
          min={0}
          onChange={(budget) => set({ budget })}
          onClear={() => set({ budget: null })}
        />
        {price('perSeason', 'Cost of a season', 'The dearer a season, the more tests pay.')}
        <NumberField
          label="Control wells on a plate"
          value={terms.controlWells}
          integer
          min={0}
          max={16}
          onChange={(controlWells) => set({ controlWells })}
        />
      </Stack>
      <Stack>
        <CheckField
          label="It bills whole plates"
          checked={terms.wholePlates}
          onChange={(wholePlates) => set({ wholePlates })}
        />
        <CheckField
          label="Flanks in the first order"
          checked={terms.flanksFirst}
          onChange={(flanksFirst) => set({ flanksFirst })}
        />
      </Stack>
    </Section>
  );
}
