import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function PlanScreen(): ReactNode {
  return <Screen title="Plan">{null}</Screen>;
}
