/** Apart from the schema, which the bake's workers do not load. */
export const MATERIALS = ['paint', 'wood', 'tile', 'stone', 'concrete', 'fabric', 'metal'] as const;
