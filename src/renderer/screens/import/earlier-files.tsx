import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { listNames } from '../../../core/text/names.ts';
import type { OfferedFile } from '../../../shared/api/imports.ts';
import { CheckField } from '../../components/check-field.tsx';
import type { Draft } from './use-preview.ts';

/** Whether a file has the plants and markers of an earlier one, and the user has not said what it is. */
export function isUnanswered({ files, preview }: Draft, index: number): boolean {
  return preview.files[index].rerunOf !== undefined && (files[index].replaces ?? files[index].retest) === undefined;
}

interface EarlierFilesProps {
  draft: Draft;
  /** The user came to import a retest. */
  asRetest: boolean;
  onChange: (files: OfferedFile[]) => void;
}

/** What each arriving file does to the earlier one that it is like. */
export function EarlierFiles({ draft, asRetest, onChange }: EarlierFilesProps): ReactNode {
  return draft.preview.files.map(({ name, rerunOf, earlierMaps = [] }, index) => {
    const { replaces, addsToMap = false } = draft.files[index];
    const answer = (parts: Partial<OfferedFile>): void =>
      onChange(draft.files.with(index, { ...draft.files[index], ...parts }));
    if (rerunOf === undefined) {
      return (
        earlierMaps.length > 0 && (
          <Alert key={index} severity="info">
            <div>
              {name} {addsToMap ? 'is laid over' : 'replaces'} {listNames(earlierMaps)}.
            </div>
            <CheckField
              label="Add to the present map, and keep its other markers"
              checked={addsToMap}
              onChange={(checked) => answer({ addsToMap: checked })}
            />
          </Alert>
        )
      );
    }
    if (isUnanswered(draft, index) && !asRetest) {
      return (
        <Alert key={index} severity="warning">
          {name} has the plants and markers of {rerunOf.name}. Is it the lab’s corrected file, whose calls alone count,
          or a second run, so that both count?
          <Stack direction="row" sx={{ gap: 1, mt: 1 }}>
            <Button variant="outlined" onClick={() => answer({ replaces: rerunOf.id })}>
              It replaces that file
            </Button>
            <Button variant="outlined" onClick={() => answer({ retest: true })}>
              It is a second run
            </Button>
          </Stack>
        </Alert>
      );
    }
    const other = replaces === undefined ? { replaces: rerunOf.id } : { replaces: undefined, retest: undefined };
    return (
      <Alert
        key={index}
        severity="info"
        action={<Button onClick={() => answer(other)}>{replaces === undefined ? 'Replace it' : 'Keep it'}</Button>}
      >
        {replaces === undefined
          ? `${name} is a second run of ${rerunOf.name}, and the calls of both count.`
          : `${name} takes the place of ${rerunOf.name}.`}
      </Alert>
    );
  });
}
