import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import type { PanelChoices } from '../../../core/advice/panel/panel.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import { call } from '../../api/client.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Screen } from '../../components/screen.tsx';
import { ErrorState } from '../../components/states.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { FormButton } from '../../components/form.tsx';
import { useKept } from '../../components/use-kept.ts';
import { useProject } from '../../components/use-project.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { PanelControls } from './panel-controls.tsx';
import { PanelDrawing } from './panel-drawing.tsx';
import { PanelTables } from './panel-tables.tsx';
import { type Standing, withStanding } from './panel-choices.ts';

interface EditorProps {
  view: PanelView;
  choices: PanelChoices;
  onChoose: (choices: PanelChoices) => void;
}

function PanelEditor({ view, choices, onChoose }: EditorProps): ReactNode {
  const mark = (marker: string, standing: Standing): void => onChoose(withStanding(choices, marker, standing));
  const again = (
    <Button color="inherit" onClick={() => onChoose(choices)}>
      Choose again
    </Button>
  );
  return (
    <>
      <PanelControls {...{ view, choices, onChoose }} />
      {view.outdated && (
        <Alert severity="info" action={again} sx={{ py: 0 }}>
          The goal or the calls have changed since this panel was chosen. It stays as it is until you replace it.
        </Alert>
      )}
      {view.notes.length > 0 && (
        <Alert severity="warning" tabIndex={0} sx={{ py: 0, maxHeight: 84, overflowY: 'auto' }}>
          {view.notes.map((note) => (
            <div key={note}>{note}</div>
          ))}
        </Alert>
      )}
      <Stack direction="row" sx={{ flex: 1, minHeight: 300, gap: 1.5 }}>
        <PanelDrawing {...{ view, choices }} onMark={mark} />
        <PanelTables {...{ view, choices }} onMark={mark} />
      </Stack>
    </>
  );
}

export default function PanelScreen(): ReactNode {
  const { name, batches, hasMap, readOnly } = useProject();
  const { notifyError } = useNotices();
  const noteChange = useChangeNotice();
  // Edits make a proposal, and the stored panel changes only when that is kept: assays may have been ordered from it.
  const [edits, setEdits] = useKept<PanelChoices[]>('panel proposal', []);
  const draft = edits.at(-1);
  const edit = (choices: PanelChoices): void => setEdits([...edits, choices]);
  const panel = useCall('panel.get', { choices: draft }, { enabled: hasMap && batches.length > 0, keepPrevious: true });
  const view = panel.error === null ? panel.data : undefined;
  const done = (notice: string): Parameters<typeof useAction<'panel.save'>>[1] => ({
    onSuccess: ({ changeId }) => {
      setEdits([]);
      noteChange(notice, changeId);
    },
    onError: notifyError,
  });
  const save = useAction(
    'panel.save',
    done(`The panel of ${countOf(view?.markers.length ?? 0, 'marker')} is now in use`),
  );
  const remove = useAction('panel.remove', done('Removed the panel'));
  const busy = readOnly || panel.isPlaceholderData || save.isPending || remove.isPending;

  const actions = view && (
    <>
      {view.stored && (
        <Button disabled={busy} onClick={() => remove.mutate()}>
          Remove the panel
        </Button>
      )}
      {draft !== undefined && !view.stored && <Button onClick={() => setEdits([])}>Discard changes</Button>}
      <ExportMenu fileName={`${name} panel`} write={(format) => call('panel.export', { choices: draft, format })} />
      {view.stored ? (
        <ScreenButton to="order" variant="contained">
          Order with it
        </ScreenButton>
      ) : (
        <FormButton variant="contained" disabled={busy} onClick={() => save.mutate(view.choices)}>
          Use this panel
        </FormButton>
      )}
    </>
  );
  const wayOut =
    draft === undefined ? (
      <ScreenButton to="goal" color="inherit">
        Edit the goal
      </ScreenButton>
    ) : (
      <Button color="inherit" onClick={() => setEdits(edits.slice(0, -1))}>
        Take that back
      </Button>
    );
  return (
    <Screen lead="Which of the founders’ markers should the lab run on the progeny?" actions={actions}>
      <NeedsData need="genotypes">
        {panel.error instanceof InputError ? (
          <>
            <ErrorState error={panel.error} action={wayOut} />
            <NumberField
              label="Markers"
              value={draft?.size ?? null}
              min={1}
              integer
              onChange={(size) => edit({ pinned: [], barred: [], ...draft, size })}
              sx={{ width: 110 }}
            />
          </>
        ) : (
          <Awaited call={panel} label="Choosing the markers">
            {(shown) => <PanelEditor view={shown} choices={draft ?? shown.choices} onChoose={edit} />}
          </Awaited>
        )}
      </NeedsData>
    </Screen>
  );
}
