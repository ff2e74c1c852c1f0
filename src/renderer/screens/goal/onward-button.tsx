import type { ReactNode } from 'react';
import { hasGoal, useProject } from '../../components/use-project.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';

/** The filled button of the Goal step. */
export function OnwardButton(): ReactNode {
  const project = useProject();
  const { batches, hasMap } = project;
  const [to, label] =
    hasMap && !hasGoal(project)
      ? (['goal', 'Set the targets'] as const)
      : hasMap && batches.length > 0
        ? (['field', 'Make crosses'] as const)
        : (['import', 'Get calls'] as const);
  return (
    <ScreenButton to={to} variant="contained">
      {label}
    </ScreenButton>
  );
}
