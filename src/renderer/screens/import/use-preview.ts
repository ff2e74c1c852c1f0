import { useEffect, useEffectEvent, useState } from 'react';
import { checkFileSize } from '../../../core/formats/limits.ts';
import type { ImportPreview, OfferedFile } from '../../../shared/api/imports.ts';
import { isCancelled } from '../../api/client.ts';
import { type Action, useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { useKept } from '../../components/use-kept.ts';

/** Files that were chosen and read, and are not yet stored. */
export interface Draft {
  files: OfferedFile[];
  preview: ImportPreview;
}

export interface Previewing {
  draft: Draft | null;
  reading: Action<'imports.preview'>;
  add: (files: File[], as?: Pick<OfferedFile, 'replaces'>) => void;
  /** Reads these in place of the draft's. If that is cancelled or fails, the draft stays as it was. */
  read: (files: OfferedFile[]) => void;
}

async function offer(file: File): Promise<OfferedFile> {
  checkFileSize(file.name, file.size);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (cause) {
    throw new Error(
      `${file.name}: It could not be read. If it is a folder, choose the files in it. If it is open in another program, close it there.`,
      { cause },
    );
  }
}

export function usePreview(): Previewing {
  const [waiting, setWaiting] = useKept<OfferedFile[]>('files to import', []);
  const { notifyError } = useNotices();
  const [draft, setDraft] = useState<Draft | null>(null);
  const reading = useAction('imports.preview', { changes: false });
  const read = (files: OfferedFile[]): void => {
    reading.cancel();
    setWaiting(files);
    if (files.length === 0) {
      reading.reset();
      return setDraft(null);
    }
    reading.mutate(
      { files },
      {
        onSuccess: (preview) => setDraft({ files, preview }),
        onError: (error) => {
          setWaiting(draft?.files ?? []);
          if (!isCancelled(error)) notifyError(error);
        },
      },
    );
  };
  // They are read again, since the project may have changed meanwhile.
  const resume = useEffectEvent(() => {
    if (waiting.length > 0) read(waiting);
  });
  useEffect(() => resume(), []);
  const add: Previewing['add'] = (chosen, as) =>
    void Promise.all([import('../../../shared/exported-project.ts'), Promise.all(chosen.map(offer))])
      .then(([{ unpackExport }, offered]) =>
        read(unpackExport([...(draft?.files ?? []), ...offered.map((file) => ({ ...file, ...as }))])),
      )
      .catch(notifyError);
  return { draft, reading, add, read };
}
