import { useTheme } from '@mui/material/styles';
import { DARK_COLOURS, type DataColours, LIGHT_COLOURS } from '../../shared/colours.ts';

export function useDataColours(): DataColours {
  return useTheme().palette.mode === 'dark' ? DARK_COLOURS : LIGHT_COLOURS;
}
