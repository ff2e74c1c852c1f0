import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function ProjectScreen(): ReactNode {
  return <Screen title="Project">{null}</Screen>;
}
