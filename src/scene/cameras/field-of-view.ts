/** From top to bottom, for the live cameras and for the pictures taken from their poses. */
export const FIELD_OF_VIEW_DEG = { orbit: 38, walk: 65 };
