// Both the kernel and its host compile this file.

const REFRACTIVE_INDEX = 1.52;

function afterBothFaces(fresnel: number, kept: number, isReflected: boolean): number {
  const r = fresnel * fresnel;
  return (isReflected ? r + r * (1 - 2 * r) * kept * kept : (1 - r) * (1 - r) * kept) / (1 - r * r * kept * kept);
}

/**
 * A thin pane passes (1 - R)² τ / (1 - R² τ²) of a ray and mirrors R (1 + (1 - 2 R) τ²) / (1 - R² τ²), as the mean of both
 * polarisations. R is by Fresnel's equations, and τ = exp(-depth / cos θ') along the refracted ray.
 */
function shareOfRay(cosine: number, depth: number, isReflected: boolean): number {
  const inside = Math.sqrt(1 - (1 - cosine * cosine) / (REFRACTIVE_INDEX * REFRACTIVE_INDEX));
  const kept = Math.exp(-depth / inside);
  const across = (cosine - REFRACTIVE_INDEX * inside) / (cosine + REFRACTIVE_INDEX * inside + 1e-9);
  const along = (REFRACTIVE_INDEX * cosine - inside) / (REFRACTIVE_INDEX * cosine + inside + 1e-9);
  return (afterBothFaces(across, kept, isReflected) + afterBothFaces(along, kept, isReflected)) / 2;
}

export function glassTransmittance(cosine: number, depth: number): number {
  return shareOfRay(cosine, depth, false);
}

export function glassReflectance(cosine: number, depth: number): number {
  return shareOfRay(cosine, depth, true);
}

/** The optical depth of the glass that passes this much head on; 0 for more than clear glass can. */
export function depthOfGlass(transmittance: number): number {
  const reflected = Math.pow((REFRACTIVE_INDEX - 1) / (REFRACTIVE_INDEX + 1), 2);
  const passed = (1 - reflected) * (1 - reflected);
  const least = Math.max(transmittance, 1e-6);
  const kept = (2 * least) / (passed + Math.sqrt(passed * passed + Math.pow(2 * reflected * least, 2)));
  return Math.max(0, -Math.log(kept));
}
