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
  const { batches, hasMap, usesRate, readOnly } = useProject();
  const { data: settings, error } = useCall('project.settings');
  const goal = useCall('goal.get').data;
  const awaitsRate = goal !== undefined && [...goal.targets, ...(goal.avoid ?? [])].some(({ awaitsMap }) => awaitsMap);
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
        unit="% of calls"
        min={0}
        max={25}
        disabled={readOnly}
        placeholder="Estimated"
        value={settings.errorRate === null ? null : Number((100 * settings.errorRate).toPrecision(12))}
        onClear={() => mutate({ errorRate: null })}
        onChange={(percent) => mutate({ errorRate: Number((percent / 100).toPrecision(12)) })}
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
      {(usesRate || Boolean(settings.cmPerMb) || awaitsRate) && (
        <NumberField
          label="Recombination rate"
          unit="cM per Mb"
          min={0.001}
          disabled={readOnly}
          placeholder={
            hasMap && usesRate
              ? `As the map was read${settings.crop?.genome ? `, or else ${settings.crop.genome.cmPerMb}` : ''}`
              : ''
          }
          value={settings.cmPerMb ?? null}
          onChange={(cmPerMb) => mutate({ cmPerMb })}
          onClear={() => mutate({ cmPerMb: null })}
          helperText="Places the markers and targets that are given in Mb, where no map in both units does."
        />
      )}
      {batches.length > 0 && hasMap && <Assumptions />}
    </Section>
  );
}
