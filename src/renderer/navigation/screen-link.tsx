import Button, { type ButtonProps } from '@mui/material/Button';
import Link from '@mui/material/Link';
import type { MouseEvent, ReactNode } from 'react';
import { useIfValid } from '../components/form.tsx';
import { addressOf, navigate, type ScreenParameters } from './route.ts';
import type { ScreenId } from '../../shared/steps.ts';

interface Destination {
  to: ScreenId;
  parameters?: ScreenParameters;
  children: ReactNode;
}

export function ScreenLink({ to, parameters, children }: Destination): ReactNode {
  return <Link href={addressOf(to, parameters)}>{children}</Link>;
}

type ButtonLook = Pick<ButtonProps, 'variant' | 'color' | 'size' | 'startIcon' | 'endIcon' | 'disabled' | 'sx'>;

/** A filled one leads on to the next step, and so not past text that the page could not read. */
export function ScreenButton({ to, parameters, ...button }: Destination & ButtonLook): ReactNode {
  const ifValid = useIfValid();
  const leadOn = (event: MouseEvent): void => {
    event.preventDefault();
    ifValid(() => navigate(to, parameters));
  };
  return (
    <Button
      href={addressOf(to, parameters)}
      onClick={button.variant === 'contained' ? leadOn : undefined}
      {...button}
    />
  );
}
