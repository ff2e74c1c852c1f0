import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { Costs } from '../../../core/simulation/costs.ts';
import type { PlanSetup } from '../../../shared/api/plan.ts';
import { useAction } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { countOf } from '../../../core/text/numbers.ts';
import { USUAL_PRICES } from '../../../core/advice/policy/hand-charge.ts';

export function describeCosts({ perPlant, perDataPoint, perSeason }: Costs): string {
  return `${perPlant} a plant, ${perDataPoint} a data point and ${perSeason} a season`;
}

export function CostsDialog({ setup, onClose }: { setup: PlanSetup; onClose: () => void }): ReactNode {
  const [costs, setCosts] = useState({ perPollination: USUAL_PRICES.perPollination, ...setup.costs });
  const store = useAction('plan.setCosts');
  const fields: [keyof Costs, string, string][] = [
    ['perPlant', 'Cost per plant', 'Growing it and taking a sample.'],
    [
      'perDataPoint',
      'Cost per data point',
      `One call. Without stages, each plant is genotyped at ${countOf(setup.markers, 'marker')}.`,
    ],
    ['perSeason', 'Cost per season', 'Space and labour for a generation, and what the wait costs you.'],
    ['perDoubledHaploid', 'Cost per doubled haploid', 'On top of the cost per plant.'],
  ];
  if (setup.provenance.settings.crop)
    fields.push(['perPollination', 'Cost per pollination', 'By hand. The dearer it is, the sooner a self is advised.']);
  return (
    <FormDialog
      title="Costs"
      submitLabel="Save costs"
      maxWidth="xs"
      onSubmit={() => store.mutateAsync(costs)}
      onClose={onClose}
    >
      <Typography variant="body2">
        Use any one currency. The figures that a project starts with are placeholders.
      </Typography>
      {fields.map(([name, label, help]) => (
        <NumberField
          key={name}
          label={label}
          helperText={help}
          value={costs[name] ?? null}
          min={0}
          onChange={(price) => setCosts({ ...costs, [name]: price })}
        />
      ))}
    </FormDialog>
  );
}
