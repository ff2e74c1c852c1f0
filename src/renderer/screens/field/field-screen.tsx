import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';

export default function FieldScreen(): ReactNode {
  return <Screen title="Field">{null}</Screen>;
}
