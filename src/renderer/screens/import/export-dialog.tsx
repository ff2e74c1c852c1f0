import { type ReactNode, useState } from 'react';
import type { CallInput } from '../../../shared/api/calls.ts';
import { download } from '../../api/download.ts';
import { useAction } from '../../api/hooks.ts';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useNotices } from '../../components/notices.tsx';
import { JobProgress } from '../../components/states.tsx';
import { useProject } from '../../components/use-project.ts';

type Format = CallInput<'project.exportGenotypes'>['format'];

const FORMATS: Choice<Format>[] = [
  { value: 'csv', label: 'CSV, with plants in rows' },
  { value: 'flapjack', label: 'Flapjack: the calls, and the map as a second file' },
  { value: 'vcf', label: 'VCF' },
];

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { batches } = useProject();
  const { warn } = useNotices();
  const [format, setFormat] = useState<Format>('csv');
  const [which, setWhich] = useState('all');
  const exporting = useAction('project.exportGenotypes', { changes: false });
  const save = async (): Promise<void> => {
    const batch = which === 'all' ? undefined : batches[Number(which)].name;
    const { bytes, name, warnings, map } = await exporting.mutateAsync({ format, batch });
    download(bytes, name);
    if (map !== undefined) download(map.bytes, map.name);
    if (warnings.length > 0) warn(warnings.join(' '));
  };
  const close = (): void => {
    exporting.cancel();
    onClose();
  };
  const choices = [
    { value: 'all', label: 'All plants' },
    ...batches.map(({ name }, index) => ({ value: String(index), label: name })),
  ];
  return (
    <FormDialog title="Export genotypes" submitLabel="Export" maxWidth="xs" onSubmit={save} onClose={close}>
      <ChoiceField label="Plants" value={which} choices={choices} onChange={setWhich} />
      <ChoiceField label="Format" value={format} choices={FORMATS} onChange={setFormat} />
      {exporting.isPending && <JobProgress label="Exporting" progress={exporting.progress} />}
    </FormDialog>
  );
}
