import Button, { type ButtonProps } from '@mui/material/Button';
import Link from '@mui/material/Link';
import type { ReactNode } from 'react';
import { addressOf, type ScreenParameters } from './route.ts';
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

export function ScreenButton({ to, parameters, ...button }: Destination & ButtonLook): ReactNode {
  return <Button href={addressOf(to, parameters)} {...button} />;
}
