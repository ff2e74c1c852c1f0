import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { hasChoices, type ReadingChoices, withAnswer } from '../../../core/formats/choices.ts';
import type { RepeatedSample } from '../../../core/formats/input-file.ts';
import type { FilePreview, OfferedFile } from '../../../shared/api/imports.ts';
import { KeptUnder } from '../../components/form.tsx';
import { useKept } from '../../components/use-kept.ts';
import { Section } from '../../components/section.tsx';
import { ErrorState } from '../../components/states.tsx';
import { formatMoment } from '../../../shared/text/dates.ts';
import { CorrectionForm } from './correction-form.tsx';
import { Readings } from './readings.tsx';
import { TextTable } from './text-table.tsx';
import { Question } from './question.tsx';
import { CHOICE_LABELS } from '../../../core/formats/choice-labels.ts';
import { listNames } from '../../../core/text/names.ts';

interface FileDetailProps {
  file: FilePreview;
  onCorrect: (parts: Pick<OfferedFile, 'kind' | 'choices'>) => void;
}

/** Those with the most conflicts. A file of technical replicates repeats every sample. */
const MOST_REPEATS = 200;

function repeatRow({ sample, copies, conflicts, examples }: RepeatedSample): string[] {
  const shown = examples.map(({ marker, calls }) => `${marker}: ${calls.join(' against ')}`);
  return [sample, String(copies), String(conflicts), shown.join('; ')];
}

export function FileDetail({ file, onCorrect }: FileDetailProps): ReactNode {
  const { report, error, choices, duplicateOf } = file;
  const question = report?.question;
  const [asked, setAsked] = useKept(`correcting ${file.name}`, false);
  const corrected = hasChoices(choices);
  const idle = (file.remembered ? [] : (report?.idleChoices ?? [])).map(
    ({ choice, value }) => `${CHOICE_LABELS[choice]} (${value})`,
  );
  const correcting =
    asked || report === null || report.readings.some(({ doubtful, choice, options }) => doubtful && choice && !options);
  const choose = (parts: ReadingChoices): void => {
    setAsked(correcting);
    onCorrect({ choices: { ...choices, ...parts } });
  };
  return (
    <Section
      title={file.name}
      lead={report && `${report.formatName}: ${report.summary}`}
      actions={
        <>
          {corrected && <Button onClick={() => onCorrect({ choices: {} })}>Drop the corrections</Button>}
          {!correcting && (
            <Button variant="outlined" onClick={() => setAsked(true)}>
              Correct the reading
            </Button>
          )}
        </>
      }
    >
      {error !== null && <ErrorState title="This file could not be read" error={error} />}
      {report && question && (
        <Question
          report={report}
          question={question}
          onAnswer={(value) => choose(withAnswer(choices, question, value))}
        />
      )}
      {duplicateOf && (
        <Alert severity="warning">
          This holds the same as {duplicateOf.name},{' '}
          {duplicateOf.importedAt === null
            ? 'which is in this list too'
            : `imported on ${formatMoment(duplicateOf.importedAt)}`}
          . You probably want to leave it out.
        </Alert>
      )}
      {file.remembered && (
        <Alert severity="info">Read with the corrections that you made to another file of this lab.</Alert>
      )}
      {report?.warnings.map((warning) => (
        <Alert key={warning} severity="warning">
          {warning}
        </Alert>
      ))}
      {idle.length > 0 && (
        <Alert severity="warning">These corrections had no effect on this file: {listNames(idle)}.</Alert>
      )}

      {correcting && (
        <KeptUnder value={`corrections of ${file.name}`}>
          <CorrectionForm file={file} onChoose={choose} onKind={(kind) => onCorrect({ kind, choices: {} })} />
        </KeptUnder>
      )}
      {report && (
        <>
          <Readings report={report} choices={choices} onChoose={choose} />
          <TextTable
            title="Repeated samples, merged. Where their calls conflict, the call is missing."
            header={['Sample', 'Copies', 'Conflicts', 'For example']}
            rows={report.repeats
              .toSorted((a, b) => b.conflicts - a.conflicts)
              .slice(0, MOST_REPEATS)
              .map(repeatRow)}
          />
          <TextTable title="The first rows, as understood" {...report.excerpt} />
        </>
      )}
    </Section>
  );
}
