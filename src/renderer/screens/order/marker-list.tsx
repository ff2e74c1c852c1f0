import Box from '@mui/material/Box';
import Typography from '@mui/material/Typography';
import { Fragment, type ReactNode } from 'react';
import type { OrderedMarker } from '../../../core/advice/orders/line-tests.ts';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import { Section } from '../../components/section.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';

const ROLES: [OrderedMarker['role'], string][] = [
  ['target', 'Targets'],
  ['linked', 'Linked to a target'],
  ['flank', 'Flanks'],
  ['background', 'Background'],
  ['panel', 'Rest of the panel'],
];
const MOST_SHOWN = 200;

export function MarkerList({ markers, panelSize }: { markers: OrderedMarker[]; panelSize: number | null }): ReactNode {
  const lead =
    panelSize === null ? (
      <>
        Chosen from all of the project’s markers. To keep to fewer assays, choose a{' '}
        <ScreenLink to="panel">panel</ScreenLink>.
      </>
    ) : (
      <>
        Chosen from the <ScreenLink to="panel">panel</ScreenLink> of {countOf(panelSize, 'marker')}.
      </>
    );
  return (
    <Section title="Markers" lead={lead}>
      <Box
        component="dl"
        sx={{ m: 0, display: 'grid', gridTemplateColumns: 'max-content 1fr', columnGap: 2, rowGap: 0.5 }}
      >
        {ROLES.map(([role, label]) => {
          const names = markers.filter((each) => each.role === role).map(({ marker }) => marker);
          const more = names.length > MOST_SHOWN ? `, and ${formatCount(names.length - MOST_SHOWN)} more` : '';
          return (
            names.length > 0 && (
              <Fragment key={role}>
                <Typography component="dt" variant="body2" sx={{ fontWeight: 600 }}>
                  {label} ({formatCount(names.length)})
                </Typography>
                <Typography component="dd" variant="body2" sx={{ m: 0, overflowWrap: 'anywhere' }}>
                  {names.slice(0, MOST_SHOWN).join(', ')}
                  {more}
                </Typography>
              </Fragment>
            )
          );
        })}
      </Box>
    </Section>
  );
}
