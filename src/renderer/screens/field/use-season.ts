import type { Dispatch, SetStateAction } from 'react';
import type { FieldCross } from '../../../core/field/field-cross.ts';
import { isAcceptable, type RecordRow, recordUnder } from '../../../core/field/plan-changes.ts';
import { type SeasonStanding, seasonStanding } from '../../../core/field/season-standing.ts';
import type { PlanProposal } from '../../../shared/api/crossing-plan.ts';
import type { FieldRecord, Season } from '../../../shared/api/field.ts';
import { type CallState, useCall, useIsSaving } from '../../api/hooks.ts';
import { useKept } from '../../components/use-kept.ts';
import { useIsReady } from '../../components/use-project.ts';

/** A season as its page shows it: the record, or the record as a proposed plan would leave it. */
export interface SeasonView {
  season: Season;
  standing: SeasonStanding;
  /** Whether the project has all that a plan needs. */
  canPlan: boolean;
  isProposal: boolean;
  setReplanning: Dispatch<SetStateAction<boolean>>;
  proposing: CallState<'crossingPlan.propose'>;
  /** Today's plan, while it is proposed or crosses are still to be made. */
  proposal: PlanProposal | undefined;
  rows: RecordRow[];
  /** The name that the user has typed for a season that has no crosses yet. */
  typedName: string | undefined;
  setTypedName: (name: string) => void;
  /** Newer rows are on their way. */
  stale: boolean;
}

/** Those that the season would have, if what is proposed were accepted. */
export function crossesOf({ rows }: SeasonView): FieldCross[] {
  return rows.flatMap(({ cross, change }) => (change === 'removed' ? [] : cross));
}

export function useSeason(record: FieldRecord, season: Season, isRefetching: boolean): SeasonView {
  const isReady = useIsReady();
  const number = record.seasons.indexOf(season);
  const [replanning, setReplanning] = useKept(`planning season ${number} again`, false);
  const [typedName, setTypedName] = useKept<string | undefined>(`name of season ${number}`, undefined);
  const standing = seasonStanding(season.crosses, record);
  const canPlan = season.current && isReady;
  const isProposal = canPlan && (season.crosses.length === 0 || record.awaitsPlan || replanning);
  const enabled = isProposal || (canPlan && standing.toPollinate.length > 0);
  const proposing = useCall('crossingPlan.propose', undefined, { enabled });
  const proposal = enabled && !proposing.isError ? proposing.data : undefined;
  const rows =
    isProposal && proposal && isAcceptable(proposal.plan, proposal.recorded)
      ? recordUnder(proposal.plan, proposal.recorded, proposal.edits)
      : season.crosses.map((cross) => ({ cross, change: null }));
  const stale = useIsSaving() || isRefetching || (isProposal && proposing.isFetching);
  return {
    season,
    standing,
    canPlan,
    isProposal,
    setReplanning,
    proposing,
    proposal,
    rows,
    typedName,
    setTypedName,
    stale,
  };
}
