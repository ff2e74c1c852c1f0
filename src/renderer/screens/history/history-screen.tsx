import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function HistoryScreen(): ReactNode {
  return <Screen title="History">{null}</Screen>;
}
