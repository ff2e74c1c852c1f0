import ArrowForward from '@mui/icons-material/ArrowForward';
import PrintOutlined from '@mui/icons-material/PrintOutlined';
import Button from '@mui/material/Button';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { isAcceptable, type RecordRow } from '../../../core/field/plan-changes.ts';
import { useAction } from '../../api/hooks.ts';
import { FormButton } from '../../components/form.tsx';
import { useNotices } from '../../components/notices.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { useKept } from '../../components/use-kept.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import type { SeasonView } from './use-season.ts';

export const HISTORY_NOTE = 'note on the crossing plan';

/** Gives a function that runs a step with the newest `view`, once what was typed is saved and its rows are there. */
function useWhenFresh(view: SeasonView): (step: (fresh: SeasonView) => void) => void {
  const [waiting, setWaiting] = useState<{ step: (fresh: SeasonView) => void }>();
  const done = useRef(waiting);
  const run = useEffectEvent(() => {
    if (done.current === waiting) return;
    done.current = waiting;
    waiting?.step(view);
  });
  useEffect(() => void (view.stale || run()), [waiting, view.stale]);
  return (step) => setWaiting({ step });
}

/** Whether the rows are those that the user saw, but for a count that was being typed. */
function wereSeen(rows: RecordRow[], seen: RecordRow[]): boolean {
  const keyOf = ({ cross: { female, male, spare }, change }: RecordRow): string =>
    JSON.stringify([female, male, spare, change === 'removed']);
  return (
    rows.length === seen.length &&
    rows.every(
      (row, at) =>
        keyOf(row) === keyOf(seen[at]) && (row.cross.ownCount || row.cross.seedsWanted === seen[at].cross.seedsWanted),
    )
  );
}

export function SeasonActions({ view, awaitsPlan }: { view: SeasonView; awaitsPlan: boolean }): ReactNode {
  const { season, proposal, rows, isProposal, setReplanning } = view;
  const { warn, notifyError } = useNotices();
  const notifyChange = useChangeNotice();
  const whenFresh = useWhenFresh(view);
  const [note, setNote] = useKept(HISTORY_NOTE, '');
  const [hasDecided, setHasDecided] = useState(false);
  const accept = useAction('crossingPlan.accept');
  const goOn = useAction('field.goOn', { onError: notifyError });
  const printSheet = (): void => whenFresh(() => print());
  const showRecord = (): void => {
    setReplanning(false);
    setHasDecided(true);
  };
  const acceptShown = (andPrint: boolean): void =>
    whenFresh(({ proposal: fresh, rows: now, typedName }) => {
      if (fresh === undefined) return;
      if (!wereSeen(now, rows)) return warn('What you typed has changed the plan. Look at it, and accept it then.');
      const name = (fresh.recorded.length === 0 && typedName) || fresh.season;
      accept.mutateAsync({ season: name, note, revision: fresh.revision }).then(({ changeId }) => {
        notifyChange(`The crosses of ${name} are recorded.`, changeId);
        setNote('');
        showRecord();
        if (andPrint) printSheet();
      }, notifyError);
    });

  if (isProposal) {
    const disabled = proposal === undefined || !isAcceptable(proposal.plan, proposal.recorded) || accept.isPending;
    const keep = (): void => {
      if (awaitsPlan) goOn.mutate();
      showRecord();
    };
    return (
      <>
        {season.crosses.length > 0 && (
          <Button autoFocus={!awaitsPlan} onClick={keep}>
            {awaitsPlan ? 'Keep only my crosses' : 'Keep the record'}
          </Button>
        )}
        <FormButton key="accept" variant="outlined" disabled={disabled} onClick={() => acceptShown(false)}>
          Accept
        </FormButton>
        <FormButton
          variant="contained"
          startIcon={<PrintOutlined />}
          disabled={disabled}
          onClick={() => acceptShown(true)}
        >
          Accept and print
        </FormButton>
      </>
    );
  }
  if (season.crosses.length === 0) return null;
  return (
    <>
      {/* The button that was pressed has gone, and the keyboard would be left nowhere. */}
      <FormButton
        key={`print ${hasDecided}`}
        autoFocus={hasDecided}
        variant="outlined"
        startIcon={<PrintOutlined />}
        onClick={printSheet}
      >
        Print crossing sheet
      </FormButton>
      <ScreenButton to="order" variant="contained" endIcon={<ArrowForward />}>
        Send samples
      </ScreenButton>
    </>
  );
}
