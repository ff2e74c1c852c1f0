import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import { type ReactNode, useState } from 'react';
import { listNames } from '../../../core/text/names.ts';
import { useCall } from '../../api/hooks.ts';
import { ErrorState } from '../../components/states.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { countOf } from '../../../core/text/numbers.ts';
import { describeFamilies } from './families.ts';
import { PatternDialog } from './pattern-dialog.tsx';

/**
 * Says which plants have found their parents, and offers a name pattern for the rest. It speaks of `plantIds`, which
 * are about to be imported, or else of the latest generation, and then only if some lack parents.
 */
export function ParentFinder({ plantIds }: { plantIds?: string[] }): ReactNode {
  const parentage = useCall('field.parentage', { plantIds });
  const [matching, setMatching] = useState(false);
  if (parentage.isError) return <ErrorState error={parentage.error} title="Parents could not be looked up" />;
  if (parentage.isPending) return null;
  const { found, orphans, parentIds } = parentage.data;
  if (orphans.length === 0 && (plantIds === undefined || found.length === 0)) return null;
  const actions = (
    <>
      <Button color="inherit" onClick={() => setMatching(true)}>
        Match by name…
      </Button>
      {plantIds === undefined && (
        <ScreenButton to="import" parameters={{ kind: 'pedigree' }} color="inherit">
          Import a pedigree
        </ScreenButton>
      )}
    </>
  );
  return (
    <>
      <Alert severity={orphans.length === 0 ? 'success' : 'info'} action={orphans.length > 0 && actions}>
        {found.length > 0 && (
          <div>
            Parents found for {countOf(found.length, 'plant')}: {describeFamilies(found)}.
          </div>
        )}
        {orphans.length > 0 && (
          <div>
            No parents on record for {countOf(orphans.length, 'plant')} ({listNames(orphans)}). Founders need none; for
            others a name pattern or a pedigree file makes the haplotypes surer.
          </div>
        )}
      </Alert>
      {matching && (
        <PatternDialog plantIds={plantIds} orphans={orphans} parentIds={parentIds} onClose={() => setMatching(false)} />
      )}
    </>
  );
}
