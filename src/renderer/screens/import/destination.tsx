import Box from '@mui/material/Box';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { hasChoices } from '../../../core/formats/choices.ts';
import { listNames } from '../../../core/text/names.ts';
import type { BatchPreview, CommitChoices, OfferedFile } from '../../../shared/api/imports.ts';
import { useCall } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { Section } from '../../components/section.tsx';
import { Term } from '../../components/term.tsx';
import { useProject } from '../../components/use-project.ts';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import { TextField } from '../../components/text-field.tsx';
import { ROLE_CHOICES } from './kinds.ts';
import { NameList } from './name-list.tsx';
import type { Draft } from './use-preview.ts';

export type StoringChoices = Omit<CommitChoices, 'previewId'>;

interface Choosing {
  choices: StoringChoices;
  onChoose: (parts: Partial<StoringChoices>) => void;
}

function BatchFields({ batch, choices, onChoose }: Choosing & { batch: BatchPreview }): ReactNode {
  const name = choices.batch ?? batch.name;
  const { batches } = useProject();
  const existing = batches.find((each) => each.name === name);
  const retest = choices.retest ?? existing?.retest ?? batch.retest;
  return (
    <>
      <ChoiceField
        label="These calls are"
        value={choices.asParents ? 'parents' : retest ? 'retest' : 'generation'}
        choices={ROLE_CHOICES.filter(({ value }) => value !== 'parents' || batches.length > 0)}
        onChange={(role) => onChoose({ retest: role !== 'generation', asParents: role === 'parents' })}
      />
      <TextField
        label={choices.asParents || retest ? 'Name of the import' : 'Name of the generation'}
        value={name}
        placeholder={batch.name}
        live
        onChange={(typed) => onChoose({ batch: typed })}
        helperText={
          existing
            ? `Joins the ${countOf(existing.plants, 'plant')} of ${existing.name} as a further plate.`
            : choices.asParents
              ? 'They will be ranked with the latest generation, as kept parents.'
              : 'To add a plate, give the name that it belongs to.'
        }
      />
    </>
  );
}

function BatchCounts({
  batch,
  named,
  countsParents,
}: {
  batch: BatchPreview;
  named: boolean;
  countsParents: boolean;
}): ReactNode {
  const { plants, newPlants, withParents, markers, unmappedMarkers } = batch;
  return (
    <Box sx={{ typography: 'body2' }}>
      {named && <strong>{batch.name}: </strong>}
      {countOf(plants, 'plant')} on {countOf(markers, 'marker')}.{' '}
      {newPlants < plants && `${formatCount(plants - newPlants)} known already. `}
      {newPlants > 0 &&
        countsParents &&
        `New plants with known parents: ${formatCount(withParents)} of ${formatCount(newPlants)}.`}
      {batch.retest &&
        batch.stage !== null &&
        ` A stage of ${batch.stage.generation}, with ${countOf(batch.stage.markers, 'further marker')}.`}
      {unmappedMarkers.length > 0 && (
        <Box sx={{ mt: 1, overflowWrap: 'anywhere' }}>
          Stored, but not on the map: <NameList names={unmappedMarkers} />
        </Box>
      )}
    </Box>
  );
}

function GoalChange({ draft, choices, onChoose }: Choosing & { draft: Draft }): ReactNode {
  const before = useCall('goal.get').data;
  const { goal } = draft.preview;
  if (goal === null || before === undefined) return null;
  const names = (targets: typeof goal.targets): string => listNames(targets.map(({ name }) => name));
  const arriving = goal.targets.filter(
    (target) => !before.targets.some((old) => JSON.stringify(old) === JSON.stringify(target)),
  );
  const leaving = before.targets.filter(({ name }) => !goal.targets.some((target) => target.name === name));
  const donors = goal.donors.filter((donor) => !before.donors.includes(donor));
  return (
    <Box>
      <Typography variant="body2">
        The <Term name="goal" /> changes.
        {goal.recipient !== before.recipient && ` Recipient: ${goal.recipient}.`}
        {donors.length > 0 && ` Donors: ${listNames(donors)}.`}
        {arriving.length > 0 && ` Targets: ${names(arriving)}.`}
        {leaving.length > 0 && !choices.addTargets && ` They replace ${names(leaving)}.`}
      </Typography>
      {leaving.length > 0 && (
        <CheckField
          label="Keep the present targets too"
          checked={choices.addTargets}
          onChange={(addTargets) => onChoose({ addTargets })}
        />
      )}
    </Box>
  );
}

interface DestinationProps extends Choosing {
  draft: Draft;
  repeatsCalls: boolean;
  /** False where the parents are being matched beside it, which would outdate the count. */
  countsParents: boolean;
  onRegroup: (files: OfferedFile[]) => void;
}

const GROUPINGS = [
  { value: 'plates', label: 'Plates of one generation' },
  { value: 'generations', label: 'Generations, in the order below' },
] as const;

/** What the files will become in the project. */
export function Destination({
  draft,
  repeatsCalls,
  countsParents,
  onRegroup,
  ...choosing
}: DestinationProps): ReactNode {
  const { choices, onChoose } = choosing;
  const { batches, files, goal } = draft.preview;
  // A file that replaces another has its role and its generation.
  const plates = files.filter(({ report }, index) => report?.counts && !draft.files[index].replaces).length;
  const corrected = files.some((file) => hasChoices(file.choices));
  if (batches.length === 0 && goal === null && !corrected) return null;
  const regroup = (grouping: string): void =>
    onRegroup(
      draft.files.map((file) => ({
        ...file,
        retest: undefined,
        batch: grouping === 'plates' ? batches.at(-1)?.name : file.name.replace(/(?<=.)\.\w+(\.gz)?$/, ''),
      })),
    );
  return (
    <Section title="In the project" sx={{ gap: 1.75 }}>
      {plates > 1 && (
        <ChoiceField
          label="The genotype files are"
          value={batches.length > 1 ? 'generations' : 'plates'}
          choices={GROUPINGS}
          onChange={regroup}
        />
      )}
      {batches.length === 1 && plates > 0 && <BatchFields batch={batches[0]} {...choosing} />}
      {batches.map((batch) => (
        <BatchCounts
          key={batch.name}
          batch={batch}
          named={batches.length > 1 || plates === 0}
          countsParents={countsParents}
        />
      ))}
      <GoalChange draft={draft} {...choosing} />
      {repeatsCalls && (
        <CheckField
          label="Import the same calls again"
          checked={choices.again}
          onChange={(again) => onChoose({ again })}
        />
      )}
      {corrected && (
        <CheckField
          label="Read this lab’s next file the same way"
          checked={choices.remember}
          onChange={(remember) => onChoose({ remember })}
        />
      )}
    </Section>
  );
}
