import Step from '@mui/material/Step';
import StepLabel from '@mui/material/StepLabel';
import Stepper from '@mui/material/Stepper';
import type { ReactNode } from 'react';
import type { SchemeGeneration } from '../../../core/simulation/scheme/scheme.ts';
import { nameOfCross } from '../../../core/simulation/scheme/words.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { useCall } from '../../api/hooks.ts';
import { Section } from '../../components/section.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';

function labelOf({ crosses, plants }: SchemeGeneration): string {
  if (plants === 0) return countOf(crosses.length, 'F1');
  if (crosses.length > 1) return `${crosses.length} crosses`;
  return { cross: '1 cross', self: 'Self', 'doubled-haploids': 'Doubled haploids' }[crosses[0].kind];
}

/** Where the programme is on the scheme that was last drawn. Nothing until there is one. */
export function SchemePosition(): ReactNode {
  const kept = useCall('plan.scheme').data;
  if (!kept || kept.grown === null || kept.scheme.generations.length === 0) return null;
  const { grown, scheme, outdated } = kept;
  const { generations } = scheme;
  const lead =
    grown < generations.length
      ? `Generation ${grown + 1} of ${generations.length} is next: ${generations[grown].crosses.map(nameOfCross).join('; ')}.`
      : `The scheme has ${countOf(generations.length, 'generation')}, and the programme has grown ${grown}. If no plant is finished, draw it again.`;
  const age = grown > 0 ? `Drawn ${countOf(grown, 'generation')} ago.` : 'Out of date: the project has changed since.';
  const open = (
    <ScreenButton to="plan" parameters={{ tab: 'scheme' }}>
      See the scheme
    </ScreenButton>
  );
  return (
    <Section title="On the scheme" lead={outdated ? `${lead} ${age}` : lead} actions={open} sx={{ flexShrink: 0 }}>
      <Stepper activeStep={grown} sx={{ flexWrap: 'wrap', rowGap: 1 }}>
        {generations.map((generation) => (
          <Step key={generation.generation}>
            <StepLabel>{labelOf(generation)}</StepLabel>
          </Step>
        ))}
      </Stepper>
    </Section>
  );
}
