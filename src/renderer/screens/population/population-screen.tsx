import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function PopulationScreen(): ReactNode {
  return <Screen title="Population">{null}</Screen>;
}
