import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { type FieldFileKind, progenyIds } from '../../../core/field/field-cross.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { Season } from '../../../shared/api/field.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { PlantName } from '../../components/plant-name.tsx';
import { Section } from '../../components/section.tsx';
import { useKept } from '../../components/use-kept.ts';
import { useFieldFile } from '../field/use-field-file.ts';

const LISTS: [FieldFileKind, string][] = [
  ['field-book', 'Field Book list'],
  ['samples-xlsx', 'With parents, xlsx'],
  ['samples-csv', 'With parents, CSV'],
];

function SeedlingLists({ seasons }: { seasons: Season[] }): ReactNode {
  const latest = seasons[seasons.length - 1];
  const [chosen, choose] = useKept(`seedlings up to ${latest.name}`, latest.name);
  const season = seasons.find(({ name }) => name === chosen) ?? latest;
  const save = useFieldFile(season.name);
  const ids = season.crosses.flatMap(progenyIds);
  const lead = (
    <>
      {countOf(ids.length, 'plant')}, <PlantName name={ids[0]} /> to <PlantName name={ids[ids.length - 1]} />. Calls
      that come back under these ids find their parents.
    </>
  );
  return (
    <Section title={`Seedlings of ${season.name}`} lead={lead}>
      <Stack direction="row" sx={{ gap: 1, flexWrap: 'wrap' }}>
        {LISTS.map(([kind, label]) => (
          <Button key={kind} startIcon={<FileDownloadOutlined />} onClick={() => save(kind)}>
            {label}
          </Button>
        ))}
        {seasons.length > 1 && (
          <ChoiceField
            label="Season"
            value={season.name}
            choices={seasons.map(({ name }) => ({ value: name, label: name }))}
            onChange={choose}
            sx={{ ml: 'auto', minWidth: 120 }}
          />
        )}
      </Stack>
    </Section>
  );
}

/** For sowing and labelling. They hold every seedling, whether or not the order sends it. */
export function Seedlings(): ReactNode {
  const { seasons = [] } = useCall('field.record').data ?? {};
  const sown = seasons.filter(({ crosses }) => crosses.some((cross) => progenyIds(cross).length > 0));
  return sown.length > 0 && <SeedlingLists seasons={sown} />;
}
