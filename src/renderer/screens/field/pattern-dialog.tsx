import Alert from '@mui/material/Alert';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { listNames } from '../../../core/text/names.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { describeFamilies } from './families.ts';
import { NameField } from '../../components/name-field.tsx';
import { TextField } from '../../components/text-field.tsx';

const PATTERN_HELP =
  '# is a number and * any text. {female}, {male} or {family} reads the parents from the name, as in {female}x{male}-#.';

interface PatternDialogProps {
  plantIds: string[] | undefined;
  orphans: string[];
  parentIds: string[];
  onClose: () => void;
}

export function PatternDialog({ plantIds, orphans, parentIds, onClose }: PatternDialogProps): ReactNode {
  const [pattern, setPattern] = useState((orphans.find((id) => /\d$/.test(id)) ?? '*').replace(/\d+$/, '#'));
  const [female, setFemale] = useState<string | null>(null);
  const [male, setMale] = useState<string | null>(null);
  const inName = (role: string): boolean =>
    [`{${role}}`, '{family}'].some((word) => pattern.toLowerCase().includes(word));
  const rule = { plantIds, pattern, female: inName('female') ? null : female, male: inName('male') ? null : male };
  const trial = useCall('field.matchPattern', rule, { enabled: pattern !== '', keepPrevious: true });
  const notify = useChangeNotice();
  const apply = useAction('field.applyPattern', {
    onSuccess: ({ plants, changeId }) => notify(`Parents recorded for ${countOf(plants, 'plant')}.`, changeId),
  });
  const { entries = [], ambiguous = [] } = (pattern !== '' && !trial.isError && trial.data) || {};
  return (
    <FormDialog
      title="Find parents by name"
      submitLabel="Record these parents"
      waiting={trial.isFetching}
      onSubmit={() => apply.mutateAsync(rule)}
      onClose={onClose}
    >
      <Typography sx={{ overflowWrap: 'anywhere' }}>Without parents: {listNames(orphans)}.</Typography>
      <TextField
        label="Name pattern"
        value={pattern}
        required
        onChange={setPattern}
        helperText={PATTERN_HELP}
        slotProps={{ htmlInput: { maxLength: 200 } }}
      />
      <Stack direction="row" sx={{ gap: 1 }}>
        <NameField
          label="Female"
          value={rule.female}
          names={parentIds}
          onChange={setFemale}
          disabled={inName('female')}
        />
        <NameField label="Male" value={rule.male} names={parentIds} onChange={setMale} disabled={inName('male')} />
      </Stack>
      <Alert severity={entries.length > 0 ? 'success' : 'info'} role="status">
        {trial.isError && trial.error.message}
        {!trial.isError && entries.length === 0 && 'No plant fits.'}
        {entries.length > 0 && `Fits ${entries.length} of ${orphans.length}: ${describeFamilies(entries)}.`}
        {ambiguous.length > 0 && ` Left out, since the name can be read in two ways: ${listNames(ambiguous)}.`}
      </Alert>
    </FormDialog>
  );
}
