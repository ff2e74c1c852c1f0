import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import { type ReactNode, useState } from 'react';
import { listNames } from '../../../core/text/names.ts';
import type { OfferedFile } from '../../../shared/api/imports.ts';
import { describeWithdrawn } from '../../../shared/text/change-summary.ts';
import { isCancelled } from '../../api/client.ts';
import { useAction } from '../../api/hooks.ts';
import { FormButton } from '../../components/form.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { ErrorState, JobProgress } from '../../components/states.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { useKept } from '../../components/use-kept.ts';
import { useProject } from '../../components/use-project.ts';
import { useScreenParameter } from '../../navigation/route.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { ParentFinder } from '../field/parent-finder.tsx';
import { Destination, type StoringChoices } from './destination.tsx';
import { EarlierFiles, isUnanswered } from './earlier-files.tsx';
import { FileDetail } from './file-detail.tsx';
import { FileList, mostUrgent } from './file-list.tsx';
import type { Draft, Previewing } from './use-preview.ts';

interface PreviewProps extends Previewing {
  draft: Draft;
  asRetest: boolean;
}

export function Preview({ draft, reading, add, read, asRetest }: PreviewProps): ReactNode {
  const { files, preview } = draft;
  const noteChange = useChangeNotice();
  const hadGenotypes = useProject().batches.length > 0;
  const { warn } = useNotices();
  const [, setKind] = useScreenParameter('kind');
  const [chosen, setChosen] = useState(() => mostUrgent(preview.files));
  const [chosenStoring, setStoring] = useKept<StoringChoices | null>('import choices', null);
  const storing = chosenStoring ?? { retest: asRetest || undefined, again: false, addTargets: false, remember: true };
  const reread = (next: OfferedFile[]): void => {
    committing.reset();
    if (next.length === 0) setStoring(null);
    read(next);
  };
  const shown = Math.min(chosen, files.length - 1);
  const committing = useAction('imports.commit', {
    onSuccess: ({ changeId, warnings, withdrawn }) => {
      const done = `${[`Imported ${listNames(files.map(({ name }) => name))}`, ...describeWithdrawn(withdrawn)].join('. ')}.`;
      const unseen = warnings.filter((warning) => !preview.warnings.includes(warning));
      if (unseen.length + withdrawn.length > 0) warn([done, ...unseen].join(' '));
      else noteChange(done, changeId);
      setKind(null);
      setStoring(null);
      read([]);
    },
  });
  const { previewId, batches } = preview;
  const repeatsCalls = preview.files.some(({ duplicateOf, report }) => duplicateOf !== null && report?.counts);
  const newGeneration = batches.length === 1 && !(storing.retest ?? batches[0].retest) && hadGenotypes;
  // The finder knows only the pedigree that is stored already.
  const isInArrivingPedigree = preview.files.some(({ kind }) => kind === 'pedigree') && batches[0]?.withParents > 0;
  const findsParents = newGeneration && !isInArrivingPedigree;
  const running = reading.isPending ? reading : committing.isPending ? committing : null;
  const asks = !asRetest && files.some((_, index) => isUnanswered(draft, index));
  const blocked = asks || (repeatsCalls && !storing.again);
  const ready = previewId !== null && running === null && !blocked;
  const commit = (): void => {
    // The name that was shown, since parents that were matched meanwhile could suggest another.
    const batch =
      batches.length === 1
        ? { batch: storing.batch?.trim() || (storing.retest ? undefined : batches[0].name), retest: storing.retest }
        : { batch: undefined, retest: undefined };
    if (previewId !== null) committing.mutate({ ...storing, ...batch, previewId });
  };

  return (
    <Screen
      lead="This is what was understood. Nothing is stored until you import it."
      actions={
        <>
          <Button disabled={committing.isPending} onClick={() => reread([])}>
            Discard
          </Button>
          <FormButton variant="contained" disabled={!ready} onClick={commit}>
            Import {countOf(files.length, 'file')}
          </FormButton>
        </>
      }
    >
      {running && (
        <JobProgress
          label={running === reading ? 'Reading' : 'Storing'}
          progress={running.progress}
          onCancel={running.cancel}
        />
      )}
      {committing.error && !isCancelled(committing.error) && (
        <ErrorState title="Nothing was imported" error={committing.error} />
      )}
      {preview.problem !== null && <ErrorState error={preview.problem} />}
      {/* Inert while reading: a second correction would start from the choices before the first. */}
      <Box
        inert={running !== null}
        sx={{
          display: 'grid',
          gridTemplateColumns: '330px minmax(0, 1fr)',
          gap: 1.5,
          alignItems: 'start',
          opacity: running ? 0.6 : 1,
        }}
      >
        <Stack sx={{ gap: 1.5, minWidth: 0 }}>
          <FileList
            files={preview.files}
            shown={shown}
            onShow={setChosen}
            onAdd={add}
            onRemove={(index) => reread(files.toSpliced(index, 1))}
          />
          {previewId !== null && !asks && (
            <Destination
              draft={draft}
              repeatsCalls={repeatsCalls}
              countsParents={!findsParents}
              choices={storing}
              onChoose={(parts) => setStoring({ ...storing, ...parts })}
              onRegroup={reread}
            />
          )}
        </Stack>
        <Stack sx={{ gap: 1.5 }}>
          <EarlierFiles draft={draft} asRetest={asRetest} onChange={reread} />
          {(blocked ? [] : preview.warnings).map((warning) => (
            <Alert key={warning} severity="warning">
              {warning}
            </Alert>
          ))}
          {findsParents && <ParentFinder plantIds={batches[0].plantIds} />}
          <FileDetail
            key={`${shown} ${files[shown].name}`}
            file={preview.files[shown]}
            onCorrect={(parts) => reread(files.with(shown, { ...files[shown], ...parts }))}
          />
        </Stack>
      </Box>
    </Screen>
  );
}
