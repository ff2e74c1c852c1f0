import Box from '@mui/material/Box';
import Checkbox from '@mui/material/Checkbox';
import FormControlLabel from '@mui/material/FormControlLabel';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { type LimitName, MOST_PLANNED_CROSSES, MOST_PLANTS } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { Method } from '../../../core/scores/cross.ts';
import type { PlanSettings } from '../../../shared/api/crossing-plan.ts';
import { useAction } from '../../api/hooks.ts';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { useProject } from '../../components/use-project.ts';
import { MOST_POLLINATIONS } from '../../../core/crop/crop.ts';
import { useCrop } from '../../components/use-crop.ts';

const METHOD_CHOICES: Choice<Method>[] = [
  { value: 'recommended', label: 'Recommended' },
  { value: 'usefulness', label: 'Usefulness' },
  { value: 'pcv', label: 'PCV' },
  { value: 'water-pipe', label: 'Water pipe' },
  { value: 'gebv', label: 'GEBV' },
  { value: 'ohv', label: 'OHV' },
];

const IN_CONFLICT = { '&& .MuiInputBase-root fieldset': { borderColor: 'error.main', borderWidth: 2 } };

type Count = 'crosses' | 'totalPlants' | 'usesPerParent' | 'leastSeeds' | 'mostSeeds';

export function LimitsForm({ settings, inConflict }: { settings: PlanSettings; inConflict: LimitName[] }): ReactNode {
  const hasIndex = Boolean(useProject().traits?.index.length);
  const { mutate: set } = useAction('crossingPlan.setSettings', { onError: useNotices().notifyError });
  const isShared = useProject().recipients.length > 0;
  const crop = useCrop();
  const { mutate: setCrop } = useAction('project.setSettings', { onError: useNotices().notifyError });
  const count = (name: Count, label: string, whenEmpty?: string): ReactNode => (
    <NumberField
      label={label}
      value={settings[name]}
      placeholder={whenEmpty}
      integer
      min={1}
      max={name === 'crosses' ? MOST_PLANNED_CROSSES : MOST_PLANTS}
      onChange={(value) => set({ [name]: value })}
      onClear={whenEmpty === undefined ? undefined : (): void => set({ [name]: null })}
      sx={inConflict.includes(name) ? IN_CONFLICT : undefined}
    />
  );
  const choice = (name: 'selfing' | 'spare', label: string): ReactNode => (
    <FormControlLabel
      label={label}
      control={<Checkbox checked={settings[name]} onChange={(_, checked) => set({ [name]: checked })} />}
      sx={{ my: -1, mr: 0 }}
    />
  );
  return (
    <Section title="Limits">
      <Box
        sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', columnGap: 1, rowGap: 1.75, pt: 0.5 }}
      >
        {crop?.seedsPerPollination && (
          <NumberField
            label="Pollinations"
            value={crop.pollinations}
            placeholder="No limit"
            helperText={`At ${crop.seedsPerPollination} seeds each.${crop.selfs ? ' Selfs are free.' : ''}`}
            integer
            min={1}
            max={MOST_POLLINATIONS}
            onChange={(pollinations) => setCrop({ cropChanges: { pollinations } })}
            onClear={() => setCrop({ cropChanges: { pollinations: null } })}
            sx={{ gridColumn: '1 / -1' }}
          />
        )}
        {count('crosses', isShared ? 'Crosses a recipient' : 'Crosses', 'Automatic')}
        {count('totalPlants', 'Total plants')}
        {count('leastSeeds', 'Min. seeds a cross', 'Automatic')}
        {count('mostSeeds', 'Max. seeds a cross', 'No limit')}
        {count('usesPerParent', 'Uses per parent', 'No limit')}
        <ChoiceField
          label="Method"
          value={settings.method}
          choices={METHOD_CHOICES.filter(
            ({ value }) => value !== 'usefulness' || hasIndex || value === settings.method,
          )}
          onChange={(method) => set({ method })}
        />
        {crop?.selfs !== false && choice('selfing', 'Allow selfing')}
        {choice('spare', 'Spare cross')}
      </Box>
      <Typography variant="caption" sx={{ color: 'text.secondary' }}>
        The recipient and donors can be used any number of times. Mark plants as dead, male only or female only under{' '}
        <ScreenLink to="population">Population</ScreenLink>.
      </Typography>
    </Section>
  );
}
