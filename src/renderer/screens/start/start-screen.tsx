import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function StartScreen(): ReactNode {
  return <Screen title="Start">{null}</Screen>;
}
