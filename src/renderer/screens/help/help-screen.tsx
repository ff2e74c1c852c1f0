import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function HelpScreen(): ReactNode {
  return <Screen title="Help">{null}</Screen>;
}
