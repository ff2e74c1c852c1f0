import Step from '@mui/material/Step';
import StepLabel from '@mui/material/StepLabel';
import Stepper from '@mui/material/Stepper';
import type { ReactNode } from 'react';
import { nameOfCross, nameOfGeneration } from '../../../core/simulation/scheme/words.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { useCall } from '../../api/hooks.ts';
import { Section } from '../../components/section.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';

/** Where the programme is on the scheme that was last drawn. Nothing until there is one. */
export function SchemePosition(): ReactNode {
  const kept = useCall('plan.scheme').data;
  if (!kept || kept.grown === null || kept.scheme.generations.length === 0) return null;
  const { scheme, outdated, grown: passed } = kept;
  const { generations } = scheme;
  const grown = generations.filter(({ generation }) => generation <= passed).length;
  const lead =
    grown < generations.length
      ? `${nameOfGeneration(generations[grown])} is next, step ${grown + 1} of ${generations.length}: ${generations[grown].crosses.map(nameOfCross).join('; ')}.`
      : `The scheme has ${countOf(generations.length, 'generation')}, and the programme has grown ${passed}. If no plant is finished, draw it again.`;
  const age =
    passed > 0 ? `Drawn ${countOf(passed, 'generation')} ago.` : 'Out of date: the project has changed since.';
  const open = (
    <ScreenButton to="scheme" parameters={{ view: 'kept' }}>
      See the scheme
    </ScreenButton>
  );
  return (
    <Section title="On the scheme" lead={outdated ? `${lead} ${age}` : lead} actions={open} sx={{ flexShrink: 0 }}>
      <Stepper activeStep={grown} sx={{ flexWrap: 'wrap', rowGap: 1 }}>
        {generations.map((generation) => (
          <Step key={generation.generation}>
            <StepLabel optional={generation.date}>{nameOfGeneration(generation)}</StepLabel>
          </Step>
        ))}
      </Stepper>
    </Section>
  );
}
