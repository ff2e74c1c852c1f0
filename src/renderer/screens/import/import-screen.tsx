import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function ImportScreen(): ReactNode {
  return <Screen title="Import">{null}</Screen>;
}
