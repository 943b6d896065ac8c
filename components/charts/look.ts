// Props for Recharts' parts, so that every chart follows the theme.

export const GRID = { vertical: false, stroke: 'var(--line)' } as const;

export const AXIS = {
  tickLine: false,
  axisLine: false,
  tick: { fill: 'var(--muted)', fontSize: 12 },
} as const;

export const LEGEND = {
  iconType: 'circle',
  iconSize: 8,
  itemSorter: null,
  labelStyle: { color: 'var(--muted)', fontSize: 12 },
} as const;

export const TOOLTIP = {
  isAnimationActive: false,
  cursor: { fill: 'var(--sunken)', stroke: 'var(--line)' },
  contentStyle: {
    background: 'var(--surface)',
    border: '1px solid var(--line-strong)',
    borderRadius: 8,
    fontSize: 12,
  },
  itemStyle: { color: 'var(--ink)', padding: '1px 0' },
  labelStyle: { fontWeight: 600, marginBottom: 4 },
} as const;
