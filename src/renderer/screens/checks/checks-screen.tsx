import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function ChecksScreen(): ReactNode {
  return <Screen title="Checks">{null}</Screen>;
}
