import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function CrossingPlanScreen(): ReactNode {
  return <Screen title="Crossing plan">{null}</Screen>;
}
