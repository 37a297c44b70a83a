// Homes are drawn in round numbers, which fall exactly where rounding changes. Moving or turning a plan would then
// change a count or a cell by floating-point error alone. These move the borders to where no round number lies.

/** Added to a coordinate in cells before it is floored. */
export const OFF_GRID = 0.37;
/** Added to a length in cells before it is rounded. Small, so that it changes the ties and little else. */
export const OFF_TIE = 0.013;
