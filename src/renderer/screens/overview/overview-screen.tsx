import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function OverviewScreen(): ReactNode {
  return <Screen title="Overview">{null}</Screen>;
}
