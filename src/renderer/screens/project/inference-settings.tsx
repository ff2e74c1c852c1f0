import Box from '@mui/material/Box';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { POPULATION_TYPES, type PopulationType } from '../../../core/population/programme.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';
import { ErrorState, LoadingState } from '../../components/states.tsx';
import { Term } from '../../components/term.tsx';
import { useProject } from '../../components/use-project.ts';
import { GLOSSARY } from '../../text/glossary.ts';
import { fromPercent, toPercent } from '../../text/percent.ts';

const POPULATION_LABELS: Record<PopulationType, string> = {
  auto: 'Whichever fits the calls best',
  f2: 'F2',
  bc1: 'BC1',
  bc2: 'BC2',
  bc3: 'BC3',
  bc4: 'BC4',
  bc1f2: 'BC1F2',
  bc2f2: 'BC2F2',
  f3: 'F3',
  f4: 'F4',
  ril: 'Recombinant inbred lines',
  bil: 'Inbred lines from a backcross (BIL, NIL, CSSL)',
  dh: 'Doubled haploids',
  mosaic: 'Mosaics of several founders',
  unrelated: 'Unrelated plants',
};

const MAP_FUNCTIONS = [
  { value: 'file', label: 'As the map’s file says, or else Haldane' },
  { value: 'haldane', label: 'Haldane' },
  { value: 'kosambi', label: 'Kosambi' },
] as const;

function Assumptions(): ReactNode {
  return (
    <Awaited call={useCall('overview.assumptions')} label="Inferring haplotypes">
      {(data) => (
        <Box>
          <Typography variant="h3">What is being assumed</Typography>
          <Box component="ul" sx={{ typography: 'body2', my: 0.5, pl: 2.5, overflowWrap: 'anywhere' }}>
            {data.length === 0 && <li>Nothing beyond the calls, the pedigree, the map and these settings.</li>}
            {data.map((assumption) => (
              <li key={assumption}>{assumption}</li>
            ))}
          </Box>
        </Box>
      )}
    </Awaited>
  );
}

export function InferenceSettings(): ReactNode {
  const { batches, hasMap, readOnly } = useProject();
  const { data: settings, error } = useCall('project.settings');
  const { notify, notifyError } = useNotices();
  const { mutate } = useAction('project.setSettings', {
    onSuccess: () => notify('Saved. Rankings and checks now use this setting.'),
    onError: notifyError,
  });
  if (error) return <ErrorState error={error} />;
  if (settings === undefined) return <LoadingState />;
  return (
    <Section
      title="Inference"
      lead={
        <>
          How <Term name="haplotype">haplotypes</Term> are worked out from the calls.
        </>
      }
      sx={{ gap: 2.25 }}
    >
      <NumberField
        label="Error rate"
        unit="%"
        min={0}
        max={25}
        disabled={readOnly}
        placeholder="Estimated"
        value={toPercent(settings.errorRate)}
        onClear={() => mutate({ errorRate: null })}
        onChange={(percent) => mutate({ errorRate: fromPercent(percent) })}
        helperText={GLOSSARY.errorRate.meaning}
      />
      <ChoiceField
        label="Population type"
        disabled={readOnly}
        value={settings.populationType}
        choices={POPULATION_TYPES.map((value) => ({ value, label: POPULATION_LABELS[value] }))}
        onChange={(populationType) => mutate({ populationType })}
        helperText={GLOSSARY.populationType.meaning}
      />
      <ChoiceField
        label="Map function"
        disabled={readOnly}
        value={settings.mapFunction ?? 'file'}
        choices={MAP_FUNCTIONS}
        onChange={(chosen) => mutate({ mapFunction: chosen === 'file' ? null : chosen })}
        helperText={GLOSSARY.mapFunction.meaning}
      />
      {batches.length > 0 && hasMap && <Assumptions />}
    </Section>
  );
}
