import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { Reading, ReadingReport } from '../../../core/formats/input-file.ts';
import { TextTable } from './text-table.tsx';

const [SHOWN_ROWS, SHOWN_COLUMNS] = [4, 5];

interface QuestionProps {
  report: ReadingReport;
  question: Reading;
  onAnswer: (value: string) => void;
}

/** The two readings that remain, the likelier first. */
export function Question({ report, question, onAnswer }: QuestionProps): ReactNode {
  const { label, reason, taken = '', rival = '', rivalResult, options } = question;
  const answers = [
    { value: taken, result: report },
    { value: rival, result: rivalResult },
  ];
  return (
    <Box sx={{ p: 1.5, border: 1, borderColor: 'warning.main', borderRadius: 1 }}>
      <Typography sx={{ fontWeight: 600 }}>{label}: which is right?</Typography>
      <Typography variant="body2" sx={{ mb: 1 }}>
        {reason} The likelier answer is first.
      </Typography>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', gap: 2 }}>
        {answers.map(({ value, result }, index) => {
          const answer = options?.find((option) => option.value === value)?.label ?? value;
          return (
            <Stack key={index} role="group" aria-label={`${label}: ${answer}`} sx={{ gap: 0.75, minWidth: 0 }}>
              <Button variant={index === 0 ? 'contained' : 'outlined'} onClick={() => onAnswer(value)}>
                {answer}
              </Button>
              {result && rivalResult && (
                <TextTable
                  title={result.summary}
                  header={result.excerpt.header.slice(0, SHOWN_COLUMNS)}
                  rows={result.excerpt.rows.slice(0, SHOWN_ROWS).map((row) => row.slice(0, SHOWN_COLUMNS))}
                />
              )}
            </Stack>
          );
        })}
      </Box>
    </Box>
  );
}
