import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function GoalScreen(): ReactNode {
  return <Screen title="Goal">{null}</Screen>;
}
