import Box from '@mui/material/Box';
import type { DragEvent, ReactNode } from 'react';
import type { ProjectSummary } from '../../../shared/api/project.ts';
import type { ScreenId } from '../../../shared/steps.ts';
import { useCall } from '../../api/hooks.ts';
import { FileDrop } from '../../components/file-drop.tsx';
import { Screen } from '../../components/screen.tsx';
import { JobProgress } from '../../components/states.tsx';
import { Term } from '../../components/term.tsx';
import { hasGoal, useProject } from '../../components/use-project.ts';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton, ScreenLink } from '../../navigation/screen-link.tsx';
import { openAlarms, Verdict } from '../checks/verdict.tsx';
import { lacksRecipient } from '../goal/lacks-recipient.ts';
import { ImportList } from './import-list.tsx';
import { Preview } from './preview.tsx';
import { type Previewing, usePreview } from './use-preview.ts';

function invitation({ batches, hasMap, usesRate }: ProjectSummary, kind: string | null): ReactNode {
  if (kind === 'retest')
    return (
      <>
        Drop the lab’s <Term name="retest" /> here.
      </>
    );
  if (kind === 'pedigree') return 'Drop the pedigree here: a table of id, parent1 and parent2.';
  if (usesRate && !hasMap)
    return (
      <>
        The map is in Mb. <ScreenLink to="crop">Say how many cM make one</ScreenLink>, or drop a map in both units here.
      </>
    );
  if (batches.length === 0) return `Drop the lab’s genotype files${hasMap ? '' : ' and your map'} here, as they are.`;
  return hasMap
    ? 'Drop the next files here, as the lab sent them.'
    : 'A map is still needed. Drop a table of marker, chromosome and cM here.';
}

function Invitation({ reading, add, read, kind }: Previewing & { kind: string | null }): ReactNode {
  const project = useProject();
  const goal = useCall('goal.get').data;

  const hasBoth = project.batches.length > 0 && project.hasMap;
  // Whether the first calls need a recipient is plain only once the goal has been seen.
  const mayLackRecipient = project.batches.length === 1 && !project.traits?.index.length;
  const lacksGoal = !hasGoal(project) || (goal?.recipient === null && (mayLackRecipient || lacksRecipient(goal)));
  // Each of several recipients has checks of its own, which Overview gathers.
  const isChecked = hasBoth && goal !== undefined && !lacksGoal && project.recipients.length === 0;
  const checks = useCall('checks.list', undefined, { enabled: isChecked });
  const [to, label]: [ScreenId, string] = lacksGoal
    ? ['goal', hasGoal(project) ? 'Check the goal' : 'Set the goal']
    : project.recipients.length > 0
      ? ['overview', 'See what is next']
      : checks.data && openAlarms(checks.data.findings) === 0
        ? ['population', 'Choose plants']
        : ['checks', 'Review the checks'];
  const next = (
    <ScreenButton to={to} variant="contained">
      {label}
    </ScreenButton>
  );
  return (
    <Screen lead="You see what was understood before anything is stored." actions={hasBoth && next}>
      <FileDrop label="Choose files" multiple primary={!hasBoth} disabled={reading.isPending} onFiles={add}>
        <strong>{invitation(project, kind)}</strong>
        <Box sx={{ typography: 'body2', color: 'text.secondary' }}>
          Genotypes (several plates at once), <Term name="retest">retests</Term>, maps, pedigrees, target lists and
          sample names. Excel, CSV, KASP, DArT, Illumina, Axiom, VCF, Flapjack, R/qtl, JoinMap and other formats are
          recognised by their content.{' '}
          <ScreenLink to="help" parameters={{ page: 'formats' }}>
            See the formats
          </ScreenLink>
        </Box>
      </FileDrop>
      {reading.isPending && <JobProgress label="Reading" progress={reading.progress} onCancel={reading.cancel} />}
      {isChecked && checks.data && !checks.isFetching && <Verdict {...checks.data} />}
      <ImportList add={add} read={read} />
    </Screen>
  );
}

export default function ImportScreen(): ReactNode {
  const [kind] = useScreenParameter('kind');
  const previewing = usePreview();
  const { draft, reading, add } = previewing;
  // Files may land anywhere on the screen, also on a preview.
  const onDrop = (event: DragEvent): void => {
    const files = event.defaultPrevented ? [] : [...event.dataTransfer.files];
    event.preventDefault();
    if (files.length > 0 && !reading.isPending) add(files);
  };
  return (
    <Box sx={{ display: 'contents' }} onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      {draft === null ? (
        <Invitation {...previewing} kind={kind} />
      ) : (
        <Preview {...previewing} draft={draft} asRetest={kind === 'retest'} />
      )}
    </Box>
  );
}
