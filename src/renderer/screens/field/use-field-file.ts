import type { FieldFileKind } from '../../../core/field/field-cross.ts';
import { download } from '../../api/download.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';

export function useFieldFile(season: string): (kind: FieldFileKind) => void {
  const { warn, notifyError } = useNotices();
  const file = useAction('field.file', {
    onSuccess: ({ bytes, name, warnings }) => {
      download(bytes, name);
      if (warnings.length > 0) warn(`${name}: ${warnings.join(' ')}`);
    },
    onError: notifyError,
  });
  return (kind) => file.mutate({ season, kind });
}
