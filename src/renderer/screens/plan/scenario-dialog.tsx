import Box from '@mui/material/Box';
import Checkbox from '@mui/material/Checkbox';
import FormControlLabel from '@mui/material/FormControlLabel';
import { type ReactNode, useState } from 'react';
import {
  cropOf,
  LIMITS,
  REAL_WORLD,
  type Scenario,
  STRATEGIES,
  type Strategy,
} from '../../../core/simulation/scenario.ts';
import type { PlanSetup } from '../../../shared/api/plan.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { FIXING_CHOICES } from '../crop/seed-fields.tsx';
import { useCrop } from '../../components/use-crop.ts';
import { TextField } from '../../components/text-field.tsx';
import { toPercent } from '../../text/percent.ts';

const STRATEGY_TEXTS: Record<Strategy, { label: string; help: string }> = {
  recommended: { label: 'Recommended', help: 'PCV with a longer view, weighed against the risk of losing an allele.' },
  pcv: { label: 'PCV', help: 'The cross whose progeny are likeliest to give an ideal gamete.' },
  'water-pipe': { label: 'PCV by the water pipe', help: 'The approximation in Han et al. 2017.' },
  gebv: { label: 'Allele count (GEBV)', help: 'The two plants with the most desirable alleles.' },
  ohv: { label: 'OHV', help: 'The two plants whose best possible doubled haploid is best.' },
  backcross: {
    label: 'Classical backcross',
    help: 'Backcross the best carrier until its background is clean, then self.',
  },
};

const sizesIn = (text: string): string[] => text.split(/[\s,;]+/).filter((part) => part !== '');

function faultOfSizes(text: string): string | false {
  // "1,200" may be one family or two.
  if (/(^|[^\d,])\d,\d{3}\b/.test(text)) return 'Write 1200 for one family, or 1, 200 for two.';
  const sizes = sizesIn(text);
  const fits = (size: string): boolean => /^[1-9]\d*$/.test(size) && Number(size) <= LIMITS.familySize;
  const isRead = sizes.length > 0 && sizes.length <= LIMITS.generations && sizes.every(fits);
  return !isRead && `Give whole numbers from 1 to ${LIMITS.familySize}, such as 200, 100, 50.`;
}

const rounded = (share: number): number => Number(share.toPrecision(2));

interface PercentFieldProps {
  label: string;
  share: number;
  onChange: (share: number) => void;
}

function PercentField({ share, onChange, ...field }: PercentFieldProps): ReactNode {
  const value = toPercent(share);
  return (
    <NumberField
      {...field}
      unit="%"
      min={0}
      max={100 * LIMITS.rate}
      value={value}
      onChange={(percent) => onChange(percent / 100)}
    />
  );
}

interface ScenarioDialogProps {
  title: string;
  initial: Scenario;
  setup: PlanSetup;
  /** With `forAll`, every strategy takes these settings and keeps only its way of choosing parents. */
  onDone: (scenario: Scenario, forAll: boolean) => void;
  onClose: () => void;
}

export function ScenarioDialog({ title, initial, setup, onDone, onClose }: ScenarioDialogProps): ReactNode {
  const [scenario, setScenario] = useState(initial);
  const [sizesText, setSizesText] = useState(initial.familySizes.join(', '));
  const [forAll, setForAll] = useState(false);
  const { strategy, lab } = scenario;
  const crop = useCrop();
  const change = (part: Partial<Scenario>): void => setScenario((earlier) => ({ ...earlier, ...part }));
  const tick = (label: string, checked: boolean, onChange: (checked: boolean) => void): ReactNode => (
    <FormControlLabel label={label} control={<Checkbox checked={checked} onChange={(_, now) => onChange(now)} />} />
  );
  const offered = STRATEGIES.filter((each) => setup.hasRecipient || each !== 'backcross' || each === strategy);
  const choosesPairs = strategy === 'recommended' || strategy === 'pcv' || strategy === 'water-pipe';
  return (
    <FormDialog
      title={title}
      submitLabel="Done"
      maxWidth="md"
      onSubmit={() => onDone({ ...scenario, familySizes: sizesIn(sizesText).map(Number) }, forAll)}
      onClose={onClose}
    >
      <Box
        sx={{ display: 'grid', gridTemplateColumns: 'repeat(3, 1fr)', columnGap: 2, rowGap: 2.5, alignItems: 'start' }}
      >
        <ChoiceField
          label="Choose parents by"
          value={strategy}
          choices={offered.map((value) => ({ value, label: STRATEGY_TEXTS[value].label }))}
          helperText={STRATEGY_TEXTS[strategy].help}
          onChange={(chosen) => change({ strategy: chosen })}
        />
        <TextField
          label="Plants a generation"
          value={sizesText}
          check={faultOfSizes}
          helperText="One number, or a list such as 200, 100, 50. The last repeats."
          onChange={setSizesText}
        />
        <NumberField
          label="Crosses a generation"
          value={scenario.crosses}
          integer
          min={1}
          max={LIMITS.crosses}
          helperText="A better cross gets more plants."
          onChange={(crosses) => change({ crosses })}
        />
        <NumberField
          label="Most seeds from one cross"
          value={scenario.seedsPerCross}
          integer
          min={1}
          max={LIMITS.familySize}
          placeholder="No limit"
          helperText="More crosses are made to fill the family."
          onChange={(seedsPerCross) => change({ seedsPerCross })}
          onClear={() => change({ seedsPerCross: null })}
        />
        {scenario.staged ? (
          <NumberField
            label="Plants sent for their background"
            value={scenario.secondStage ?? null}
            integer
            min={1}
            max={LIMITS.familySize}
            placeholder="Automatic"
            helperText="By default, as many as are worth their price."
            onChange={(secondStage) => change({ secondStage })}
            onClear={() => change({ secondStage: undefined })}
          />
        ) : (
          <NumberField
            label="Last family in batches of"
            value={scenario.finishingBatch}
            integer
            min={1}
            max={LIMITS.familySize}
            placeholder="All at once"
            helperText="Stop genotyping once a finished plant is found."
            onChange={(finishingBatch) => change({ finishingBatch })}
            onClear={() => change({ finishingBatch: null })}
          />
        )}
        <NumberField
          label="Give up after"
          unit="generations"
          value={scenario.maxGenerations}
          integer
          min={1}
          max={LIMITS.generations}
          onChange={(maxGenerations) => change({ maxGenerations })}
        />
      </Box>
      <Box sx={{ display: 'grid' }}>
        {choosesPairs && tick('Allow selfing', scenario.selfing, (selfing) => change({ selfing }))}
        {tick(
          'Adapt family sizes: more plants when far from the goal, fewer when near',
          scenario.adaptiveSizes,
          (adaptiveSizes) => change({ adaptiveSizes }),
        )}
        {tick(
          'Genotype in stages, as Send samples says, not every plant at every marker',
          scenario.staged ?? false,
          (staged) => change({ staged }),
        )}
        {crop === null ? (
          tick('Finish with doubled haploids', scenario.doubledHaploids, (doubledHaploids) =>
            change({ doubledHaploids }),
          )
        ) : (
          <ChoiceField
            label="Lines are fixed by"
            value={cropOf({ crop }, scenario).fixing}
            choices={FIXING_CHOICES}
            onChange={(fixing) =>
              change({ fixing: fixing === crop.fixing ? undefined : fixing, doubledHaploids: false })
            }
            sx={{ my: 1, width: 260 }}
          />
        )}
        {tick('Assume the ideal world: true haplotypes, and crossovers that do not interfere', lab === null, (ideal) =>
          change(ideal ? { lab: null, interference: undefined } : REAL_WORLD),
        )}
      </Box>
      {lab !== null && (
        <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(4, 1fr)', gap: 2, alignItems: 'start' }}>
          <PercentField
            label="Wrong calls"
            share={lab.errorRate ?? rounded(setup.lab.errorRate)}
            onChange={(errorRate) => change({ lab: { ...lab, errorRate } })}
          />
          <PercentField
            label="Missing calls"
            share={lab.missingRate ?? rounded(setup.lab.missingRate)}
            onChange={(missingRate) => change({ lab: { ...lab, missingRate } })}
          />
          <PercentField
            label="Heterozygotes as homozygous"
            share={lab.heterozygoteAsHomozygote ?? rounded(setup.lab.heterozygoteAsHomozygote ?? 0)}
            onChange={(heterozygoteAsHomozygote) => change({ lab: { ...lab, heterozygoteAsHomozygote } })}
          />
          {!scenario.staged && (
            <NumberField
              label="Retests a generation"
              unit="calls"
              value={lab.retests}
              integer
              min={0}
              onChange={(retests) => change({ lab: { ...lab, retests } })}
            />
          )}
        </Box>
      )}
      <Box sx={{ borderTop: 1, borderColor: 'divider', pt: 1 }}>
        {tick('Use these settings for every strategy in the comparison', forAll, setForAll)}
      </Box>
    </FormDialog>
  );
}
