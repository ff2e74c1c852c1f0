import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useMemo } from 'react';
import { useKept } from '../../components/use-kept.ts';
import { KIND_NAMES } from '../../../core/checks/kind-names.ts';
import type { ListedFinding } from '../../../shared/api/checks.ts';
import { Verdict } from './verdict.tsx';
import { FindingDetails } from './finding-details.tsx';
import { FindingsTable } from './findings-table.tsx';
import { type FindingGroup, GroupList } from './group-list.tsx';

function groupsOf(findings: ListedFinding[]): FindingGroup[] {
  const open = findings.filter(({ accepted }) => !accepted);
  const accepted = findings.filter((finding) => finding.accepted);
  return [
    ...[...Map.groupBy(open, ({ kind }) => kind)].map(([kind, ofKind]) => ({
      key: kind,
      name: KIND_NAMES[kind],
      section: ofKind[0].severity,
      findings: ofKind,
    })),
    ...(accepted.length === 0
      ? []
      : [{ key: 'accepted', name: 'Accepted as they are', section: 'accepted' as const, findings: accepted }]),
  ];
}

interface FindingsViewProps {
  findings: ListedFinding[];
  plants: number;
  markers: number;
  /** A sentence. */
  errorRates: string;
  /** The checks are running again, so these findings may no longer hold. */
  stale: boolean;
}

export function FindingsView({ findings, plants, markers, errorRates, stale }: FindingsViewProps): ReactNode {
  const groups = useMemo(() => groupsOf(findings), [findings]);
  const [groupKey, setGroupKey] = useKept<string | null>('findings group', null);
  const [findingId, setFindingId] = useKept<string | null>('finding shown', null);
  const group = groups.find(({ key }) => key === groupKey) ?? groups.at(0);
  const finding = group?.findings.find(({ id }) => id === findingId) ?? group?.findings[0];
  return (
    <>
      <Verdict findings={findings} plants={plants} markers={markers} />
      <Typography variant="body2" color="text.secondary">
        {errorRates}
      </Typography>
      {group !== undefined && finding !== undefined && (
        <Stack direction="row" sx={{ flex: 1, minHeight: 320, gap: 1.5 }}>
          <GroupList groups={groups} chosen={group.key} onChoose={setGroupKey} />
          <Stack sx={{ flex: 1, minWidth: 0, gap: 1 }}>
            {group.findings.length > 1 && (
              <FindingsTable key={group.key} group={group} shown={finding.id} onShow={setFindingId} disabled={stale} />
            )}
            <FindingDetails finding={finding} disabled={stale} />
          </Stack>
        </Stack>
      )}
    </>
  );
}
