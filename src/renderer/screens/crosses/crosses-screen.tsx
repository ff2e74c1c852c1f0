import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function CrossesScreen(): ReactNode {
  return <Screen title="Crosses">{null}</Screen>;
}
