import ExpandLess from '@mui/icons-material/ExpandLess';
import ExpandMore from '@mui/icons-material/ExpandMore';
import Box from '@mui/material/Box';
import Paper from '@mui/material/Paper';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useEffect } from 'react';
import { DEFAULT_LIMITS, MOST_PLANNED_CROSSES, MOST_PLANTS } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { MOST_POLLINATIONS } from '../../../core/crop/crop.ts';
import type { Method } from '../../../core/scores/cross.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { PlanSettings } from '../../../shared/api/crossing-plan.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { FormButton } from '../../components/form.tsx';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { ErrorState } from '../../components/states.tsx';
import { TextField } from '../../components/text-field.tsx';
import { useCrop } from '../../components/use-crop.ts';
import { useKept } from '../../components/use-kept.ts';
import { useProject } from '../../components/use-project.ts';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { MarkedPairs } from './marked-pairs.tsx';
import { HISTORY_NOTE } from './season-actions.tsx';
import { SeasonField } from './season-field.tsx';
import type { SeasonView } from './use-season.ts';

const METHOD_CHOICES: Choice<Method>[] = [
  { value: 'recommended', label: 'Recommended' },
  { value: 'usefulness', label: 'Usefulness' },
  { value: 'pcv', label: 'PCV' },
  { value: 'water-pipe', label: 'Water pipe' },
  { value: 'gebv', label: 'GEBV' },
  { value: 'ohv', label: 'OHV' },
];

const IN_CONFLICT = { '&& .MuiInputBase-root fieldset': { borderColor: 'error.main', borderWidth: 2 } };
const FIELDS = { display: 'flex', flexWrap: 'wrap', columnGap: 1, rowGap: 1.75, alignItems: 'flex-start' };

type Count = 'crosses' | 'totalPlants' | 'usesPerParent' | 'leastSeeds' | 'mostSeeds';

/** The limits that are folded away and yet shape the plan. */
function limitsInForce(settings: PlanSettings): string[] {
  const { crosses, leastSeeds, mostSeeds, usesPerParent, method, selfing, spare, pinned, barred } = settings;
  return [
    crosses !== null && countOf(crosses, 'cross', 'crosses'),
    leastSeeds !== null && `at least ${countOf(leastSeeds, 'seed')}`,
    mostSeeds !== null && `at most ${countOf(mostSeeds, 'seed')}`,
    usesPerParent !== null && `${countOf(usesPerParent, 'use')} per parent`,
    method !== 'recommended' && `by ${METHOD_CHOICES.find(({ value }) => value === method)?.label}`,
    selfing !== DEFAULT_LIMITS.selfing && 'no selfing',
    spare !== DEFAULT_LIMITS.spare && 'no spare',
    pinned.length > 0 && `${pinned.length} pinned`,
    barred.length > 0 && `${barred.length} barred`,
  ].filter((words) => words !== false);
}

/** What every plan needs, and behind one button the limits that only some do. */
export function ProposalControls({ view }: { view: SeasonView }): ReactNode {
  const { proposal, season, typedName, setTypedName } = view;
  const onError = useNotices().notifyError;
  const { traits, recipients } = useProject();
  const crop = useCrop();
  const asked = useCall('crossingPlan.settings');
  const { mutate: set } = useAction('crossingPlan.setSettings', { onError });
  const { mutate: setCrop } = useAction('project.setSettings', { onError });
  const [isOpen, setOpen] = useKept('limits of the crossing plan', false);
  const inConflict = proposal?.plan.conflicts.flatMap(({ limits }) => limits) ?? [];
  const hasConflict = inConflict.length > 0;
  useEffect(() => void (hasConflict && setOpen(true)), [hasConflict, setOpen]);
  const [note, setNote] = useKept(HISTORY_NOTE, '');
  if (asked.isError) return <ErrorState error={asked.error} onRetry={asked.refetch} />;
  if (asked.isPending) return null;

  const settings = asked.data;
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
      sx={{ width: 136, ...(inConflict.includes(name) && IN_CONFLICT) }}
    />
  );
  return (
    <Paper variant="outlined" className="no-print" sx={{ p: 1.5, pt: 2, display: 'grid', gap: 2 }}>
      <Box sx={FIELDS}>
        {count('totalPlants', 'Total plants')}
        {crop?.seedsPerPollination && (
          <NumberField
            label="Pollinations"
            value={crop.pollinations}
            placeholder="No limit"
            helperText={`At ${crop.seedsPerPollination} seeds each`}
            integer
            min={1}
            max={MOST_POLLINATIONS}
            onChange={(pollinations) => setCrop({ cropChanges: { pollinations } })}
            onClear={() => setCrop({ cropChanges: { pollinations: null } })}
            sx={{ width: 136 }}
          />
        )}
        {season.crosses.length === 0 && proposal && (
          <Box sx={{ width: 208, display: 'grid' }}>
            <SeasonField value={typedName ?? proposal.season} onChange={setTypedName} />
          </Box>
        )}
        <Stack direction="row" sx={{ flex: 1, gap: 1, alignItems: 'center', minHeight: 36 }}>
          <FormButton
            aria-expanded={isOpen}
            endIcon={isOpen ? <ExpandLess /> : <ExpandMore />}
            onClick={() => setOpen(!isOpen)}
            sx={{ flexShrink: 0 }}
          >
            Limits
          </FormButton>
          <Typography variant="body2" sx={{ color: 'text.secondary' }}>
            {!isOpen && limitsInForce(settings).join(', ')}
          </Typography>
        </Stack>
      </Box>
      {isOpen && (
        <>
          <Box sx={FIELDS}>
            {count('crosses', recipients.length > 0 ? 'Crosses a recipient' : 'Crosses', 'Automatic')}
            {count('leastSeeds', 'Min. seeds a cross', 'Automatic')}
            {count('mostSeeds', 'Max. seeds a cross', 'No limit')}
            {count('usesPerParent', 'Uses per parent', 'No limit')}
            <ChoiceField
              label="Method"
              value={settings.method}
              choices={METHOD_CHOICES.filter(
                ({ value }) => value !== 'usefulness' || traits?.index.length || value === settings.method,
              )}
              onChange={(method) => set({ method })}
              sx={{ width: 160 }}
            />
            {crop?.selfs !== false && (
              <CheckField label="Allow selfing" checked={settings.selfing} onChange={(selfing) => set({ selfing })} />
            )}
            <CheckField label="Spare cross" checked={settings.spare} onChange={(spare) => set({ spare })} />
          </Box>
          <MarkedPairs settings={settings} edits={proposal?.edits ?? []} candidateIds={proposal?.candidateIds ?? []} />
          <TextField label="Note for the history" value={note} onChange={setNote} />
          <Typography variant="caption" sx={{ color: 'text.secondary', mt: -1 }}>
            The recipient and donors can be used any number of times. Mark plants as dead, male only or female only
            under <ScreenLink to="population">Choose plants</ScreenLink>.
          </Typography>
        </>
      )}
    </Paper>
  );
}
