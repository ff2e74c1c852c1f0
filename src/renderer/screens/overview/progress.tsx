import Typography from '@mui/material/Typography';
import { dequal } from 'dequal';
import type { ReactNode } from 'react';
import { goalOfRecipient, hasSeveralRecipients } from '../../../core/goal/recipients.ts';
import { useProject } from '../../components/use-project.ts';

import { describeStrategy } from '../../../core/simulation/scenario.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { Section } from '../../components/section.tsx';
import { ErrorState } from '../../components/states.tsx';
import { Term } from '../../components/term.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { useKept } from '../../components/use-kept.ts';
import { ProgressChart } from './progress-chart.tsx';
import { progressPoints, stepsInForecast } from './progress-points.ts';

/** What happened, against what a saved plan expected. */
export function Progress({ generations }: { generations: Generation[] }): ReactNode {
  const saved = useCall('plan.saved');
  const imports = useCall('imports.list').data;
  const goal = useCall('goal.get').data;
  const { recipient } = useProject();
  const [chosenKey, choose] = useKept('forecast on Overview', '');
  const forecasts = (saved.data ?? [])
    .toSorted((a, b) => b.savedAt.localeCompare(a.savedAt))
    .flatMap(({ id, name, comparison, outdated }) =>
      comparison === null
        ? []
        : comparison.forecasts.map((forecast, index) => ({
            value: `${id} ${index}`,
            label: `${name}: ${describeStrategy(comparison.request.scenarios[index])}`,
            ...{ id, comparison, forecast, outdated },
          })),
    );
  const chosen = forecasts.find(({ value }) => value === chosenKey) ?? forecasts.at(0);
  const steps = chosen && imports ? stepsInForecast(generations, chosen.comparison, imports) : [];
  const ownGoal = goal && recipient && hasSeveralRecipients(goal) ? goalOfRecipient(goal, recipient) : goal;
  const otherGoal = chosen && goal && !dequal(chosen.comparison.provenance.goal, ownGoal);
  return (
    <Section
      title="Progress"
      lead={
        <>
          Alleles that are as the <Term name="goal" /> wants them
        </>
      }
      actions={
        chosen && (
          <ChoiceField
            label="Forecast"
            value={chosen.value}
            choices={forecasts}
            onChange={choose}
            sx={{ width: 260 }}
          />
        )
      }
    >
      {chosen === undefined && generations.every(({ onlyFounders }) => onlyFounders) ? (
        <Typography variant="body2">It is drawn from the first generation that you breed.</Typography>
      ) : (
        <ProgressChart points={progressPoints(generations, chosen?.forecast ?? null, steps)} />
      )}
      {saved.error && <ErrorState error={saved.error} />}
      {chosen && (
        <Typography variant="body2" sx={{ color: chosen.outdated ? 'warning.main' : 'text.secondary' }}>
          {otherGoal
            ? 'This forecast was made for another goal, so the two cannot be compared. '
            : (steps.at(-1) ?? null) === null
              ? 'It starts from plants that the pedigree does not link to this generation, so it is not drawn in full. '
              : chosen.outdated && 'Out of date: the project has changed since this forecast. '}
          <ScreenLink to="compare" parameters={{ saved: chosen.id }}>
            Open the saved forecast
          </ScreenLink>
        </Typography>
      )}
    </Section>
  );
}
