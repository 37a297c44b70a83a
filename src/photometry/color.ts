/** Linear sRGB. */
export type Rgb = [number, number, number];

/** Rec. 709 luminance: lux, when the channels are illuminance. */
export const luminance = ([red, green, blue]: Rgb): number => 0.2126 * red + 0.7152 * green + 0.0722 * blue;
