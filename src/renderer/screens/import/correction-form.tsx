import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import {
  CHOICE_LABELS,
  CODING_LABELS,
  DASH_LABELS,
  LAYOUT_LABELS,
  MAP_UNIT_LABELS,
} from '../../../core/formats/choice-labels.ts';
import type { FileKind, ReadingChoices } from '../../../core/formats/choices.ts';
import type { FilePreview } from '../../../shared/api/imports.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NamesField } from '../../components/name-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { TextField } from '../../components/text-field.tsx';
import { KIND_TITLES } from './kinds.ts';
import { CodeMeanings } from './code-meanings.tsx';
import { ColumnRoles } from './column-roles.tsx';

interface CorrectionFormProps {
  file: FilePreview;
  onChoose: (parts: ReadingChoices) => void;
  onKind: (kind: FileKind) => void;
}

const ENCODING_LABELS: Record<NonNullable<ReadingChoices['encoding']>, string> = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Windows, Western',
  'windows-1250': 'Windows, Central European',
  'windows-1251': 'Windows, Cyrillic',
  'windows-1254': 'Windows, Turkish',
  macintosh: 'Macintosh',
  gbk: 'Chinese (GBK)',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-kr': 'Korean (EUC-KR)',
};
const AUTOMATIC = 'automatic';

function choicesOf<Value extends string>(labels: Record<Value, string>): { value: Value; label: string }[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

/** Every choice about how a file is read, also for a file that could not be read at all. */
export function CorrectionForm({ file, onChoose, onKind }: CorrectionFormProps): ReactNode {
  const { kind, choices, report } = file;
  const oneOf = (
    key: 'layout' | 'coding' | 'dash' | 'mapUnit' | 'mapFunction' | 'encoding',
    labels: Record<string, string>,
  ): ReactNode => (
    <ChoiceField
      label={CHOICE_LABELS[key]}
      value={choices[key] ?? AUTOMATIC}
      choices={[{ value: AUTOMATIC, label: 'As recognised' }, ...choicesOf(labels)]}
      onChange={(value) => onChoose({ [key]: value === AUTOMATIC ? undefined : value })}
    />
  );
  const number = (key: 'headerRow' | 'cmPerMb', min: number): ReactNode => (
    <NumberField
      label={CHOICE_LABELS[key]}
      min={min}
      integer={key === 'headerRow'}
      value={choices[key] ?? null}
      onChange={(value) => onChoose({ [key]: value })}
      onClear={() => choices[key] && onChoose({ [key]: undefined })}
    />
  );
  const name = (key: 'sheet' | 'idColumn', options: string[]): ReactNode => (
    <TextField
      label={CHOICE_LABELS[key]}
      suggestions={options}
      value={choices[key] ?? ''}
      onChange={(value) => onChoose({ [key]: value || undefined })}
    />
  );
  const names = (key: 'missingCodes' | 'leaveOut' | 'keep' | 'controls', options: string[]): ReactNode => (
    <NamesField
      free
      label={CHOICE_LABELS[key]}
      placeholder="Type, then Enter"
      names={options}
      value={choices[key] ?? []}
      onChange={(values) => onChoose({ [key]: values.length === 0 ? undefined : values })}
    />
  );
  const leftOut = report?.columnsLeftOut ?? [];
  const genotypes = kind === 'genotypes' || kind === null;
  return (
    <Box
      role="group"
      aria-label="Corrections"
      sx={{
        display: 'grid',
        gridTemplateColumns: 'repeat(3, minmax(0, 1fr))',
        gap: 1.5,
        p: 1.5,
        pt: 2,
        borderRadius: 1,
        bgcolor: 'background.default',
      }}
    >
      <ChoiceField label="This file holds" value={kind} choices={choicesOf(KIND_TITLES)} onChange={onKind} />
      {genotypes && (
        <>
          {oneOf('layout', LAYOUT_LABELS)}
          {oneOf('coding', CODING_LABELS)}
          {names('missingCodes', [])}
          {oneOf('dash', DASH_LABELS)}
          {name('idColumn', leftOut)}
          {names('leaveOut', report?.excerpt.header.slice(1) ?? [])}
          {names('controls', report?.excerpt.rows.map(([id]) => id) ?? [])}
          {names('keep', [...leftOut, ...(report?.controls ?? [])])}
        </>
      )}
      {kind !== 'pedigree' && kind !== 'sample-names' && oneOf('mapUnit', MAP_UNIT_LABELS)}
      {(genotypes || kind === 'map') && (
        <>
          {oneOf('mapFunction', { haldane: 'Haldane', kosambi: 'Kosambi' })}
          {number('cmPerMb', 0.001)}
        </>
      )}
      {number('headerRow', 1)}
      {name(
        'sheet',
        report?.readings.find(({ choice }) => choice === 'sheet')?.options?.flatMap(({ value }) => value || []) ?? [],
      )}
      {oneOf('encoding', ENCODING_LABELS)}
      {genotypes && <CodeMeanings file={file} onChoose={onChoose} />}
      <ColumnRoles file={file} onChoose={onChoose} />
    </Box>
  );
}
