import Button, { type ButtonProps } from '@mui/material/Button';
import { createContext, type ReactNode } from 'react';
import { FormProvider, useForm, useFormContext } from 'react-hook-form';

/** The name under which a page keeps unsaved text. Null in a dialog, whose text ends with it. */
export const KeptUnder = createContext<string | null>(null);

/** What every field below it registers with. The frame has one for the page, and each dialog its own. */
export function Form({ keptUnder = null, children }: { keptUnder?: string | null; children: ReactNode }): ReactNode {
  const form = useForm({ shouldUnregister: true });
  return (
    <FormProvider {...form}>
      <KeptUnder value={keptUnder}>{children}</KeptUnder>
    </FormProvider>
  );
}

/** Gives a function that runs an action if every field of the form can be read, and else goes to the first that cannot. */
export function useIfValid(): (action: () => unknown) => void {
  const { handleSubmit } = useFormContext();
  return (action) => void handleSubmit(() => action())();
}

/** For an action that uses what is typed on the page. */
export function FormButton({
  onClick,
  ...button
}: Omit<ButtonProps, 'onClick'> & { onClick: () => unknown }): ReactNode {
  const ifValid = useIfValid();
  return <Button {...button} onClick={() => ifValid(onClick)} />;
}
