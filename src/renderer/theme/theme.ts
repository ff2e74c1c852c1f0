import { createTheme, type PaletteOptions, type Theme } from '@mui/material/styles';
import type {} from '@mui/x-data-grid/themeAugmentation';
import { DARK_COLOURS, LIGHT_COLOURS } from '../../shared/colours.ts';

const LIGHT: PaletteOptions = {
  mode: 'light',
  primary: { main: '#17635a' },
  secondary: { main: LIGHT_COLOURS.target },
  error: { main: '#b3261e' },
  warning: { main: '#9a5300' },
  info: { main: '#0b5c99' },
  success: { main: '#226b35' },
  background: { default: '#f5f7f6', paper: LIGHT_COLOURS.surface },
  text: { primary: '#1a2321', secondary: LIGHT_COLOURS.axisText },
  divider: LIGHT_COLOURS.gridLine,
};

const DARK: PaletteOptions = {
  mode: 'dark',
  primary: { main: '#72cfc0' },
  secondary: { main: DARK_COLOURS.target },
  error: { main: '#ff9c94' },
  warning: { main: '#f5b85c' },
  info: { main: '#8cc8f5' },
  success: { main: '#8ad49b' },
  background: { default: '#131817', paper: DARK_COLOURS.surface },
  text: { primary: '#e7ecea', secondary: DARK_COLOURS.axisText },
  divider: DARK_COLOURS.gridLine,
};

function themeOf(palette: PaletteOptions): Theme {
  const small = { defaultProps: { size: 'small' } } as const;
  return createTheme({
    palette: { ...palette, contrastThreshold: 4.5 },
    shape: { borderRadius: 6 },
    typography: {
      fontFamily: '"Segoe UI", -apple-system, BlinkMacSystemFont, Roboto, "Noto Sans", Arial, sans-serif',
      fontSize: 13,
      h1: { fontSize: '1.3rem', fontWeight: 600, lineHeight: 1.3 },
      h2: { fontSize: '1rem', fontWeight: 600, lineHeight: 1.4 },
      h3: { fontSize: '0.875rem', fontWeight: 600, lineHeight: 1.4 },
      body1: { fontSize: '0.875rem' },
      body2: { fontSize: '0.8125rem' },
      button: { textTransform: 'none', fontWeight: 600 },
    },
    components: {
      MuiCssBaseline: {
        styleOverrides: (theme) => ({
          body: { fontVariantNumeric: 'tabular-nums' },
          ':focus-visible, .MuiButtonBase-root.Mui-focusVisible': {
            outline: `2px solid ${theme.palette.primary.main}`,
            outlineOffset: 1,
          },
          '.copies': {
            display: 'inline-block',
            width: 11,
            height: 11,
            marginInline: 3,
            verticalAlign: -1,
            borderRadius: '50%',
            border: '1px solid',
            color: theme.palette.secondary.main,
          },
          '.copies > span': {
            float: 'left',
            width: 0,
            margin: '-1px -11px 0 11px',
            font: `700 10px/1 ${theme.typography.fontFamily}`,
            color: theme.palette.warning.main,
          },
          '.copies.avoided': { borderRadius: 0 },
          '.copies.avoided:not(.copies-0)': { color: theme.palette.error.main },
          '.copies-0': { color: theme.palette.text.disabled },
          '.copies-1': { background: 'linear-gradient(to right, currentColor 50%, transparent 50%)' },
          '.copies-2': { background: 'currentColor' },
          '@media screen': { '.print-only': { display: 'none !important' } },
          '@media print': {
            '.no-print, .MuiTooltip-popper, .MuiSnackbar-root': { display: 'none !important' },
            body: { background: '#fff', printColorAdjust: 'exact' },
            'tr, svg, canvas': { breakInside: 'avoid' },
          },
          '@page': { margin: '14mm' },
        }),
      },
      MuiButtonBase: { defaultProps: { disableRipple: true } },
      MuiButton: {
        defaultProps: { size: 'small', disableElevation: true },
        styleOverrides: { root: { whiteSpace: 'nowrap', flexShrink: 0 } },
      },
      MuiIconButton: small,
      MuiTextField: small,
      MuiFormControl: small,
      MuiFormHelperText: { styleOverrides: { root: { '&.Mui-error': { marginInline: 4, lineHeight: 1.25 } } } },
      MuiAutocomplete: small,
      MuiCheckbox: small,
      MuiRadio: small,
      MuiSwitch: small,
      MuiChip: small,
      MuiTable: small,
      MuiToggleButtonGroup: small,
      MuiToggleButton: { styleOverrides: { root: ({ theme }) => ({ color: theme.palette.text.secondary }) } },
      // MUI derives its table lines from a divider that it takes to be translucent, and they come out invisible.
      MuiTableCell: { styleOverrides: { root: { borderColor: palette.divider }, head: { fontWeight: 600 } } },
      MuiMenuItem: { defaultProps: { dense: true } },
      MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
      MuiCard: { defaultProps: { variant: 'outlined' } },
      MuiAlert: { styleOverrides: { root: { paddingBlock: 2 }, message: { overflowWrap: 'anywhere' } } },
      MuiTabs: { styleOverrides: { root: { minHeight: 36 } } },
      MuiTab: { styleOverrides: { root: { minHeight: 36, paddingBlock: 6 } } },
      MuiDialogTitle: { styleOverrides: { root: { fontSize: '1.1rem', fontWeight: 600 } } },
      MuiTooltip: {
        styleOverrides: {
          tooltip: {
            fontSize: '0.8125rem',
            fontWeight: 400,
            maxWidth: 360,
            padding: '8px 10px',
            background: '#26312f',
          },
        },
      },
      MuiDataGrid: {
        styleOverrides: {
          root: ({ theme }) => ({
            backgroundColor: theme.palette.background.paper,
            borderColor: palette.divider,
            '--DataGrid-rowBorderColor': palette.divider,
          }),
          columnHeaderTitle: { fontWeight: 600 },
        },
      },
    },
  });
}

export const LIGHT_THEME = themeOf(LIGHT);
export const DARK_THEME = themeOf(DARK);
