import Button from '@mui/material/Button';
import Dialog, { type DialogProps } from '@mui/material/Dialog';
import DialogActions from '@mui/material/DialogActions';
import DialogContent from '@mui/material/DialogContent';
import DialogTitle from '@mui/material/DialogTitle';
import Stack from '@mui/material/Stack';
import { type ReactNode, type SyntheticEvent, useEffect, useEffectEvent, useId, useState } from 'react';
import { Form, useIfValid } from './form.tsx';
import { ErrorState } from './states.tsx';

/** What `onSubmit` gives if the dialog has more to ask. */
export const STAY_OPEN = Symbol();

interface FormDialogProps {
  title: string;
  submitLabel: string;
  /** Called once every field can be read. The dialog closes when it succeeds, and shows what it throws. */
  onSubmit: () => unknown;
  onClose: () => void;
  /** While something that `onSubmit` needs is on its way. A press of the button then takes effect when it is there. */
  waiting?: boolean;
  maxWidth?: DialogProps['maxWidth'];
  children: ReactNode;
}

/** A question or a short form. Open for as long as it is rendered. */
export function FormDialog(props: FormDialogProps): ReactNode {
  return (
    <Form>
      <DialogOfForm {...props} />
    </Form>
  );
}

function DialogOfForm({
  title,
  submitLabel,
  onSubmit,
  onClose,
  waiting = false,
  maxWidth = 'sm',
  children,
}: FormDialogProps): ReactNode {
  const titleId = useId();
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<unknown>(null);
  const ifValid = useIfValid();
  const send = async (): Promise<void> => {
    setBusy(true);
    try {
      if ((await onSubmit()) !== STAY_OPEN) onClose();
    } catch (error) {
      setFailure(error);
    } finally {
      setBusy(false);
    }
  };
  const [isPressed, setIsPressed] = useState(false);
  const proceed = useEffectEvent(() => {
    setIsPressed(false);
    ifValid(send);
  });
  useEffect(() => void (isPressed && !waiting && proceed()), [isPressed, waiting]);
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    // React would hand the event on to the form of a dialog that opened this one.
    event.stopPropagation();
    setFailure(null);
    setIsPressed(true);
  };
  return (
    <Dialog
      open
      onClose={(_, reason) => reason !== 'backdropClick' && onClose()}
      fullWidth
      maxWidth={maxWidth}
      aria-labelledby={titleId}
    >
      <Stack component="form" noValidate onSubmit={submit} sx={{ minHeight: 0 }}>
        <DialogTitle id={titleId}>{title}</DialogTitle>
        <DialogContent>
          <Stack sx={{ gap: 2, pt: 1 }}>
            {children}
            {failure !== null && <ErrorState error={failure} />}
          </Stack>
        </DialogContent>
        <DialogActions sx={{ px: 3, pb: 2 }}>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="contained" loading={busy || (isPressed && waiting)}>
            {submitLabel}
          </Button>
        </DialogActions>
      </Stack>
    </Dialog>
  );
}
