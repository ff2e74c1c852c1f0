import Box from '@mui/material/Box';
import { Fragment, type ReactNode, useState } from 'react';
import { EmptyState } from '../../components/states.tsx';
import { GLOSSARY } from '../../text/glossary.ts';
import { TextField } from '../../components/text-field.tsx';

const ENTRIES = Object.values(GLOSSARY).sort((a, b) => a.label.localeCompare(b.label, 'en'));

export function GlossaryList(): ReactNode {
  const [search, setSearch] = useState('');
  const found = ENTRIES.filter(({ label, meaning }) =>
    `${label} ${meaning}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <>
      <TextField
        label="Find a word"
        type="search"
        className="no-print"
        value={search}
        onChange={setSearch}
        live
        sx={{ width: 280 }}
      />
      {found.length === 0 ? (
        <EmptyState title="No such word in the glossary" />
      ) : (
        <Box
          component="dl"
          sx={{
            display: 'grid',
            gridTemplateColumns: '170px 1fr',
            gap: 1.25,
            mb: 0,
            dt: { fontWeight: 600 },
            dd: { m: 0 },
          }}
        >
          {found.map(({ label, meaning }) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{meaning}</dd>
            </Fragment>
          ))}
        </Box>
      )}
    </>
  );
}
