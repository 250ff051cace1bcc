/** Red and blue are the paper's colours for decisions, so nothing else uses them. */
export const COLOURS = {
  page: '#f4f1ea',
  solid: '#d9d4c7',
  floor: '#ffffff',
  slope: '#ece6f5',
  crossing: '#d6409f',
  gate: '#96653a',
  ink: '#2e3440',
  axis: '#7fa8a0',
  passage: '#e0b050',
  left: '#d7373f',
  right: '#2a6fdb',
  /** Picked by the direction of travel, so that opposing flows differ. */
  trails: ['#14967f', '#7a9a1f', '#e5862b', '#9356b5'],
  /** For the types of region, in the order in which they first appear. Pale, so that lines show on them. */
  terrain: ['#d5e8c4', '#efe0b9', '#c3e0ee', '#d2b79c', '#e0d6ec', '#f5d3c8'],
  /** For the series of a plot. */
  series: ['#14967f', '#e5862b', '#9356b5', '#2e3440', '#7a9a1f', '#d6409f', '#4aa3c7', '#96653a'],
  /** From sparse to dense. */
  density: ['#fbeca6', '#f9cf6f', '#f5a94e', '#e2763f', '#b04a5a', '#5f2a63'],
}

export const FONT = 'Inter, Helvetica, Arial, sans-serif'
export const FONT_PIXELS = 14
