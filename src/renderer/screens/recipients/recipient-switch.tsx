import { type ReactNode, useEffect } from 'react';
import type { ProjectSummary } from '../../../shared/api/project.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { navigate, useRoute } from '../../navigation/route.ts';

/** Chooses the recipient that the screens are about. A link to another recipient's plant or cross turns it too. */
export function RecipientSwitch({ project: { recipient, recipients } }: { project: ProjectSummary }): ReactNode {
  const { mutate: show } = useAction('recipients.show', { onError: useNotices().notifyError });
  const { screen, parameters } = useRoute();
  const linked = ['plant', 'parent1', 'parent2'].flatMap((name) => parameters.get(name) ?? []);
  const placements = useCall('recipients.placements', undefined, { enabled: linked.length > 0 }).data;
  const lines = linked.filter((id) => recipients.some(({ name }) => name === id));
  // A cross to a recipient is that one's, whichever family its other parent comes from.
  const owners = lines.length > 0 ? lines : linked.flatMap((id) => placements?.get(id)?.recipient ?? []);
  const owner = owners.find((name) => name === recipient) ?? owners.at(0);
  useEffect(() => {
    if (owner !== undefined && owner !== recipient) show({ recipient: owner });
  }, [owner, recipient, show]);
  return (
    <ChoiceField
      label="Showing"
      value={recipient}
      choices={recipients.map(({ name, status }) => ({
        value: name,
        label: status === 'active' ? name : `${name} (${status})`,
      }))}
      onChange={(chosen) => {
        if (screen !== null) navigate(screen);
        show({ recipient: chosen });
      }}
      sx={{ mt: 1.5 }}
    />
  );
}
