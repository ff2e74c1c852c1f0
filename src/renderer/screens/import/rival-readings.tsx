import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { ReadingChoices } from '../../../core/formats/choices.ts';
import type { ReadingReport, RivalReading } from '../../../core/formats/input-file.ts';
import { TextTable } from './text-table.tsx';

const [SHOWN_ROWS, SHOWN_COLUMNS] = [4, 5];

interface OneReadingProps extends Pick<RivalReading, 'label' | 'summary' | 'excerpt'> {
  isPresent: boolean;
  onTake: () => void;
}

function OneReading({ label, summary, excerpt, isPresent, onTake }: OneReadingProps): ReactNode {
  const rows = excerpt.rows.slice(0, SHOWN_ROWS).map((row) => row.slice(0, SHOWN_COLUMNS));
  return (
    <Stack role="group" aria-label={label} sx={{ gap: 0.75, minWidth: 0 }}>
      <TextTable title={label} header={excerpt.header.slice(0, SHOWN_COLUMNS)} rows={rows} />
      <Stack direction="row" sx={{ gap: 1, mt: 'auto', alignItems: 'center', justifyContent: 'space-between' }}>
        <Typography variant="body2">{summary}</Typography>
        <Button variant="outlined" onClick={onTake} sx={{ flexShrink: 0 }}>
          {isPresent ? 'Keep this reading' : 'Read it this way'}
        </Button>
      </Stack>
    </Stack>
  );
}

interface RivalReadingsProps {
  report: ReadingReport;
  onChoose: (parts: ReadingChoices) => void;
}

/** One close decision at a time, since settling it may settle the next. */
export function RivalReadings({ report, onChoose }: RivalReadingsProps): ReactNode {
  const rival = report.rivals?.at(0);
  if (rival === undefined) return null;
  return (
    <Box sx={{ p: 1.5, border: 1, borderColor: 'warning.main', borderRadius: 1 }}>
      <Typography variant="body2" sx={{ fontWeight: 600, mb: 0.5 }}>
        This file can be read in two ways. The first is used unless you choose the other.
      </Typography>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', gap: 2 }}>
        <OneReading {...report} label={rival.presentLabel} isPresent onTake={() => onChoose(rival.presentChoices)} />
        <OneReading {...rival} isPresent={false} onTake={() => onChoose(rival.choices)} />
      </Box>
    </Box>
  );
}
