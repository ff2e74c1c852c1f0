/** How one line of a chart is drawn. The dashes tell lines apart on a grey printer. */
export interface SeriesStyle {
  colour: string;
  /** An SVG `stroke-dasharray`; undefined for a solid line. */
  dash: string | undefined;
}

/** Colours that carry meaning, all as `#rrggbb` so that a canvas can mix them. */
export interface DataColours {
  /** The founder at this index, the recipient being 0. */
  founder: (index: number) => string;
  /** Shared by the founders that are too many to have a colour each. */
  otherFounders: string;
  series: (index: number) => SeriesStyle;
  /** Two, one and no desirable copies. They also form a ramp of lightness, for heat maps. */
  desirable: string;
  heterozygous: string;
  undesirable: string;
  /** A missing call, or what an uncertain one fades towards. */
  unknown: string;
  /** Genome that does not matter to the goal. */
  neutral: string;
  target: string;
  window: string;
  gridLine: string;
  axisText: string;
  surface: string;
}

// Hues after Okabe and Ito, which colour-blind readers tell apart. The recipient is quiet so that donor genome stands
// out, and neighbours in each list differ in lightness. On white every founder has a grey of its own.
const LIGHT_FOUNDERS = ['#b5d5ec', '#b8430a', '#d49400', '#00483a', '#c065a0', '#1c1057', '#c2bd68', '#535353'];
const DARK_FOUNDERS = ['#35597a', '#ff9a57', '#f5e663', '#1fa583', '#e3a3c7', '#8a7ae0', '#b5b55c', '#f2f2f2'];
const LIGHT_SERIES = ['#0b5c99', '#d55e00', '#00805e', '#b0558b', '#9a7400', '#332288', '#555555', '#2f8fc7'];
const DARK_SERIES = ['#6fbcf2', '#ff9a57', '#3fcca4', '#e3a3c7', '#f5e663', '#a99cf5', '#c4c4c4', '#2f8fc7'];
const DASHES = [undefined, '7 3', '2 3', '10 3 2 3', '4 4', '12 4', '1 5'];

function cycling(founders: string[], series: string[]): Pick<DataColours, 'founder' | 'series'> {
  return {
    // Donors wrap round among themselves: none may ever look like the recipient.
    founder: (index) => founders[index <= 0 ? 0 : 1 + ((index - 1) % (founders.length - 1))],
    series: (index) => ({ colour: series[index % series.length], dash: DASHES[index % DASHES.length] }),
  };
}

export const LIGHT_COLOURS: DataColours = {
  ...cycling(LIGHT_FOUNDERS, LIGHT_SERIES),
  otherFounders: '#9aa3a1',
  desirable: '#cfe6f5',
  heterozygous: '#eda33b',
  undesirable: '#8f2d04',
  unknown: '#ffffff',
  neutral: '#e4e7e6',
  target: '#7a1f6b',
  window: '#ecd3e7',
  gridLine: '#dde2e0',
  axisText: '#4d5a57',
  surface: '#ffffff',
};

export const DARK_COLOURS: DataColours = {
  ...cycling(DARK_FOUNDERS, DARK_SERIES),
  otherFounders: '#78827f',
  desirable: '#2c4d6b',
  heterozygous: '#c47f21',
  undesirable: '#ffd9b3',
  unknown: '#1b2221',
  neutral: '#353e3c',
  target: '#f0a3e2',
  window: '#5c3a56',
  gridLine: '#333d3b',
  axisText: '#aab6b3',
  surface: '#1b2221',
};

/** For files, which may meet a grey printer: the counts of copies are further apart in lightness. */
export const PAPER_COLOURS: DataColours = {
  ...LIGHT_COLOURS,
  desirable: '#9cc4e2',
  heterozygous: '#c2710a',
  undesirable: '#5e1d02',
  neutral: '#e8eae9',
};

export type Rgb = readonly [red: number, green: number, blue: number];

/** From `#rrggbb`. */
export function rgbOf(colour: string): Rgb {
  const value = Number.parseInt(colour.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

/** The colour that lies a share of the way from one to another. */
export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
    from[2] + share * (to[2] - from[2]),
  ];
}

export function hexOf(colour: Rgb): string {
  return `#${colour.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`;
}
