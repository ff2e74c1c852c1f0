import Box from '@mui/material/Box';
import Chip from '@mui/material/Chip';
import { type ReactNode, useState } from 'react';
import { MEANING_LABELS } from '../../../core/formats/choice-labels.ts';
import { CODE_MEANINGS, type CodeMeaning, type ReadingChoices } from '../../../core/formats/choices.ts';
import type { FilePreview } from '../../../shared/api/imports.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { TextField } from '../../components/text-field.tsx';

const MEANINGS = CODE_MEANINGS.map((value) => ({ value, label: MEANING_LABELS[value] }));

function withMeaning({ codes = [] }: ReadingChoices, code: string, meaning: CodeMeaning): ReadingChoices {
  return { codes: [...codes.filter((each) => each.code !== code), { code, meaning }] };
}

/** The codes that a refusal quotes, or else those that were read as missing. */
function likelyCodes({ error, report }: FilePreview): string[] {
  const refused = [...(error ?? '').matchAll(/"([^"]+)" (?:is |\(\d)/g)].map(([, code]) => code);
  return [...refused, ...(report?.missingCodes ?? []).map(({ code }) => code)].filter(Boolean);
}

interface CodeMeaningsProps {
  file: FilePreview;
  onChoose: (parts: ReadingChoices) => void;
}

/** Three cells of the corrections' grid: a code, its meaning, and the meanings given so far. */
export function CodeMeanings({ file, onChoose }: CodeMeaningsProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const { codes = [] } = file.choices;
  const offered = likelyCodes(file);
  const code = typed ?? (file.error === null ? '' : (offered[0] ?? ''));
  const forget = (gone: string): void => {
    const left = codes.filter((each) => each.code !== gone);
    onChoose({ codes: left.length === 0 ? undefined : left });
  };
  return (
    <>
      <TextField
        label="A code of the lab’s"
        live
        suggestions={offered}
        value={code}
        onChange={setTyped}
        sx={{ gridColumnStart: 1 }}
      />
      <ChoiceField<CodeMeaning>
        label="That code means"
        value={null}
        choices={MEANINGS}
        disabled={code === ''}
        onChange={(meaning) => {
          setTyped(null);
          onChoose(withMeaning(file.choices, code, meaning));
        }}
      />
      <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 0.5, alignItems: 'center' }}>
        {codes.map((each) => (
          <Chip
            key={each.code}
            size="small"
            label={`${each.code}: ${MEANING_LABELS[each.meaning].toLowerCase()}`}
            onDelete={() => forget(each.code)}
          />
        ))}
      </Box>
    </>
  );
}
