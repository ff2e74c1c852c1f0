import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { type FieldFileKind, progenyIds } from '../../../core/field/field-cross.ts';
import type { Season } from '../../../shared/api/field.ts';
import { useFieldFile } from './use-field-file.ts';
import { Section } from '../../components/section.tsx';
import { countOf } from '../../../core/text/numbers.ts';
import { ScreenLink } from '../../navigation/screen-link.tsx';

export function FieldFiles({ season }: { season: Season }): ReactNode {
  const save = useFieldFile(season.name);
  const buttons = (...kinds: [FieldFileKind, string][]): ReactNode => (
    <Stack direction="row" sx={{ gap: 1, flexWrap: 'wrap', mt: 'auto' }}>
      {kinds.map(([kind, label]) => (
        <Button key={kind} variant="outlined" startIcon={<FileDownloadOutlined />} onClick={() => save(kind)}>
          {label}
        </Button>
      ))}
    </Stack>
  );
  const ids = season.crosses.flatMap(progenyIds);
  const progeny =
    ids.length === 0
      ? 'No cross has plants to grow yet.'
      : `${countOf(ids.length, 'plant')}, ${ids[0]} to ${ids.at(-1)}. Calls that come back under these ids find their parents.`;
  return (
    <Stack direction="row" sx={{ gap: 1.5 }}>
      <Section
        title="For pollinating"
        lead="The crosses and their seed numbers, for a phone or a spreadsheet."
        sx={{ flex: 1 }}
      >
        {buttons(
          ['wish-list', 'Intercross wish list'],
          ['wish-list-es', 'In Spanish'],
          ['crosses-xlsx', 'Crosses, xlsx'],
          ['crosses-csv', 'Crosses, CSV'],
        )}
      </Section>
      <Section
        title="For sowing and sampling"
        lead={
          <>
            {progeny} <ScreenLink to="order">Lab order</ScreenLink> has the same wells, and says which markers they
            need.
          </>
        }
        sx={{ flex: 1 }}
      >
        {buttons(
          ['field-book', 'Field Book list'],
          ['samples-xlsx', 'Sample list, xlsx'],
          ['samples-csv', 'Sample list, CSV'],
        )}
      </Section>
    </Stack>
  );
}
