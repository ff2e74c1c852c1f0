import ToggleButton from '@mui/material/ToggleButton';
import ToggleButtonGroup from '@mui/material/ToggleButtonGroup';
import type { ReactNode } from 'react';

interface ViewSwitchProps<View extends string> {
  label: string;
  /** Their titles. */
  views: Record<View, string>;
  value: View;
  onChange: (view: View) => void;
}

/** Ways of looking at one page's subject. */
export function ViewSwitch<View extends string>({ label, views, value, onChange }: ViewSwitchProps<View>): ReactNode {
  return (
    <ToggleButtonGroup
      exclusive
      aria-label={label}
      className="no-print"
      value={value}
      onChange={(_, view: View | null) => view !== null && onChange(view)}
    >
      {Object.entries<string>(views).map(([view, title]) => (
        <ToggleButton key={view} value={view} sx={{ px: 1.25, py: 0.25, whiteSpace: 'nowrap' }}>
          {title}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
