import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { listNames } from '../../../core/text/names.ts';
import { useCall } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { countOf } from '../../../core/text/numbers.ts';
import { describeMarking, useMarking } from './marking.tsx';

const MOST_CONTROLS = 10;

/**
 * Says that earlier generations are ranked beside their descendants, and offers to leave them out. Parents that were
 * run as controls are too common to mention, unless they are among the `chosen` parents of a plan.
 */
export function OlderPlantsNote({ chosen = [] }: { chosen?: string[] }): ReactNode {
  const { ancestors = [], contemporaries = [] } = useCall('overview.olderPlants').data ?? {};
  const mark = useMarking();
  const { notifyError } = useNotices();
  const plants = [...ancestors, ...contemporaries];
  const used = plants.filter((id) => chosen.includes(id));
  if (contemporaries.length === 0 && ancestors.length <= MOST_CONTROLS && used.length === 0) return null;
  return (
    <Alert
      severity="warning"
      action={
        <Button color="inherit" onClick={() => mark({ plants, status: 'dead' }).catch(notifyError)}>
          Mark {describeMarking(plants, 'dead')}
        </Button>
      }
    >
      By the pedigree, the latest import holds more than one generation. Its {countOf(plants.length, 'older plant')}{' '}
      {used.length > 0
        ? `can be chosen too, and this plan uses ${listNames(used)}.`
        : `(such as ${plants[0]}) ${plants.length === 1 ? 'is' : 'are'} counted and ranked with the youngest.`}{' '}
      If you can no longer cross them, mark them as dead.
    </Alert>
  );
}
