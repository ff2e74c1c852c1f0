import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Paper from '@mui/material/Paper';
import type { ReactNode } from 'react';
import { drawingAsSvg } from '../../../core/drawing/svg.ts';
import { download } from '../../api/download.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { PricesButton } from '../order/prices-dialog.tsx';

export default function ReportScreen(): ReactNode {
  const report = useCall('report.pages');
  const { notifyError } = useNotices();
  const pdf = useAction('report.pdf', {
    changes: false,
    onSuccess: (bytes) => download(bytes, `${report.data?.title}.pdf`),
    onError: notifyError,
  });
  return (
    <Screen
      lead="Two pages for someone who does not use Crosswise."
      actions={
        <>
          <PricesButton />
          <Button
            variant="contained"
            disabled={!report.isSuccess || report.isFetching || pdf.isPending}
            onClick={() => report.data && pdf.mutate(report.data)}
          >
            Save as PDF
          </Button>
        </>
      }
    >
      <Awaited call={report} label="Writing the report">
        {({ pages }) => (
          <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 2, justifyContent: 'center' }}>
            {pages.map((page, at) => (
              <Paper
                key={at}
                variant="outlined"
                sx={{
                  width: 'min(100%, 794px)',
                  p: '37px',
                  bgcolor: '#fff',
                  breakInside: 'avoid',
                  '& svg': { display: 'block', width: '100%', height: 'auto' },
                  '@media print': { p: 0, border: 0, '& svg': { maxHeight: '100vh' } },
                }}
                // The drawing escapes its own text. As a picture, it could be neither selected nor read aloud.
                dangerouslySetInnerHTML={{ __html: drawingAsSvg(page, `Page ${at + 1}`, 'group') }}
              />
            ))}
          </Box>
        )}
      </Awaited>
    </Screen>
  );
}
