import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { countOf } from '../../../core/text/numbers.ts';
import type { ListedFinding } from '../../../shared/api/checks.ts';
import { useProject } from '../../components/use-project.ts';

export function openAlarms(findings: ListedFinding[]): number {
  return findings.filter(({ severity, accepted }) => severity === 'alarm' && !accepted).length;
}

interface VerdictProps {
  findings: ListedFinding[];
  plants: number;
  markers: number;
}

/** Whether the calls can be trusted, in one line. */
export function Verdict({ findings, plants, markers }: VerdictProps): ReactNode {
  const alarms = openAlarms(findings);
  const { recipient, recipients } = useProject();
  const checked = `${countOf(plants, 'plant')}${recipients.length > 0 ? ` of ${recipient}` : ''} at ${countOf(markers, 'marker')}`;
  return (
    <Alert severity={alarms === 0 ? 'success' : 'warning'} role="status">
      {alarms === 0
        ? `No open alarms among ${checked}.`
        : `${countOf(alarms, 'alarm')} among ${checked}.${alarms > 1 ? ' Start with the first: mending one often clears others.' : ''}`}
    </Alert>
  );
}
