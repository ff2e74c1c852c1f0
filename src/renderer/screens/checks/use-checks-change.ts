import type { ChecksChange } from '../../../shared/api/checks.ts';
import { type Action, useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';

type ChangingCall = 'checks.resolve' | 'checks.exclude' | 'checks.reopen' | 'checks.withdraw';

/** An action of the checks, confirmed by a notice that offers to undo it. */
export function useChecksChange<Name extends ChangingCall>(name: Name): Action<Name> {
  const { notifyError } = useNotices();
  const confirm = useChangeNotice();
  return useAction(name, {
    onSuccess: (output) => {
      const { summary, changeId } = output as ChecksChange;
      confirm(summary, changeId);
    },
    onError: notifyError,
  });
}
