/** The page's colours and type, for canvases that cannot use its style sheet. Sizes are texture pixels. */
export const THEME = {
  panel: '#17181b',
  raised: '#26282d',
  hover: '#3a3e45',
  track: '#555962',
  text: '#ecebe7',
  muted: '#a5a7ad',
  accent: '#f5b94d',
  onAccent: '#1d1503',
  refusal: '#ff6b5e',
  font: '"Inter Variable", system-ui, sans-serif',
  textPx: 34,
  smallTextPx: 28,
  /** Over 4 degrees at the menu's distance: enough for a gaze to rest on. */
  rowPx: 96,
  headingPx: 48,
  cornerPx: 18,
} as const;
