import type { ReactNode } from 'react';
import { refuseForProject } from '../../../core/advice/impossible-settings.ts';
import { NO_CALENDAR } from '../../../core/crop/calendar.ts';
import { type Crop, NO_CROP } from '../../../core/crop/crop.ts';
import { cropNamed } from '../../../core/crop/presets.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import type { CallOutput } from '../../../shared/api/calls.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { CropField } from '../../components/crop-field.tsx';
import { FieldGrid } from '../../components/field-grid.tsx';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Screen } from '../../components/screen.tsx';
import { Section } from '../../components/section.tsx';
import { ErrorState, LoadingState, messageOf } from '../../components/states.tsx';
import { useProject } from '../../components/use-project.ts';
import { OnwardButton } from '../goal/onward-button.tsx';
import { CalendarFields } from './calendar-fields.tsx';
import { SeedFields } from './seed-fields.tsx';

function describeGenome({ genome }: Crop): string {
  if (genome === null) return 'Choosing a crop replaces the figures.';
  return `Usually ${genome.chromosomes} chromosomes, ${formatCount(genome.mapCm)} cM, ${genome.cmPerMb} cM per Mb.`;
}

function CropForm({ settings, goal }: { settings: CallOutput<'project.settings'>; goal: Goal }): ReactNode {
  const { hasMap, usesRate } = useProject();
  const { mutate } = useAction('project.setSettings', { onError: useNotices().notifyError });
  const { crop = null, cmPerMb = null, calendar = NO_CALENDAR } = settings;
  const awaitsRate = [...goal.targets, ...(goal.avoid ?? [])].some(({ awaitsMap }) => awaitsMap);
  const change = (cropChanges: Partial<Crop>): void => mutate({ cropChanges });
  const conflictOf = (parts: Partial<Crop>): string | undefined => {
    try {
      refuseForProject({ crop: { ...(crop ?? NO_CROP), ...parts } }, goal);
    } catch (error) {
      return messageOf(error);
    }
  };
  return (
    <>
      <Section
        title="Crop"
        lead={
          crop && 'Yields and times begin as starting values that have no source. Replace them with your station’s.'
        }
      >
        <FieldGrid columns={2}>
          <CropField
            name={crop && crop.name}
            offersOther
            helperText={
              crop === null ? 'Optional. With a crop, plans count pollinations and give dates.' : describeGenome(crop)
            }
            onChange={(name) => mutate({ crop: name === null ? null : name === '' ? NO_CROP : cropNamed(name) })}
          />
          {(usesRate || cmPerMb !== null || awaitsRate) && (
            <NumberField
              label="Recombination rate"
              unit="cM per Mb"
              min={0.001}
              autoFocus={!hasMap}
              placeholder={
                hasMap && usesRate ? `As the map was read${crop?.genome ? `, or else ${crop.genome.cmPerMb}` : ''}` : ''
              }
              value={cmPerMb}
              onChange={(rate) => mutate({ cmPerMb: rate })}
              onClear={() => mutate({ cmPerMb: null })}
              helperText="Places the markers and targets that are given in Mb, where no map in both units does."
            />
          )}
        </FieldGrid>
      </Section>
      {crop && <SeedFields crop={crop} fixes={goal.finish !== 'carried'} conflictOf={conflictOf} onChange={change} />}
      {crop && (
        <CalendarFields crop={crop} calendar={calendar} onChange={change} onDates={(dates) => mutate({ dates })} />
      )}
    </>
  );
}

export default function CropScreen(): ReactNode {
  const [settings, goal] = [useCall('project.settings'), useCall('goal.get')];
  const error = settings.error ?? goal.error;
  return (
    <Screen
      lead="What does a season yield, and when are the lines due? Each change is saved at once."
      actions={<OnwardButton />}
    >
      {error ? (
        <ErrorState error={error} />
      ) : settings.data && goal.data ? (
        <CropForm settings={settings.data} goal={goal.data} />
      ) : (
        <LoadingState />
      )}
    </Screen>
  );
}
