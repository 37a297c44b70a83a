import type { Finish, Material } from '../../plan/records/finish.ts';

const finish = (material: Material, color: string, reflectance: number): Finish => ({ reflectance, color, material });

/** Named finishes with typical reflectances, for default furniture, the sample flat and the finish picker. */
export const FINISHES = {
  white: finish('paint', '#f3f3f3', 0.85),
  chalk: finish('paint', '#dfdedc', 0.72),
  greige: finish('paint', '#c2beb8', 0.52),
  sage: finish('paint', '#a2b2ac', 0.42),
  mist: finish('paint', '#a9b8c4', 0.46),
  clay: finish('paint', '#c09078', 0.33),
  forest: finish('paint', '#456058', 0.11),
  navy: finish('paint', '#35485e', 0.07),
  charcoal: finish('paint', '#3a3b3e', 0.045),
  ash: finish('wood', '#cdb89a', 0.48),
  oak: finish('wood', '#b09a7e', 0.32),
  walnut: finish('wood', '#775e4c', 0.13),
  whiteTile: finish('tile', '#e9e9e5', 0.76),
  sandTile: finish('tile', '#c1beb8', 0.52),
  greenTile: finish('tile', '#86a8a8', 0.32),
  slateTile: finish('tile', '#696d70', 0.15),
  marble: finish('stone', '#e4e2de', 0.72),
  limestone: finish('stone', '#bfb9ae', 0.48),
  granite: finish('stone', '#535456', 0.09),
  paleConcrete: finish('concrete', '#b2b0ab', 0.43),
  concrete: finish('concrete', '#8b8a87', 0.25),
  cotton: finish('fabric', '#ededec', 0.78),
  linen: finish('fabric', '#c8c4bc', 0.54),
  greyWool: finish('fabric', '#8f9092', 0.28),
  ochre: finish('fabric', '#c0924a', 0.31),
  rust: finish('fabric', '#a26a56', 0.17),
  blueWool: finish('fabric', '#57718a', 0.16),
  leaf: finish('paint', '#4f7a45', 0.15),
  steel: finish('metal', '#a8abae', 0.4),
  brass: finish('metal', '#c9a55c', 0.4),
  blackMetal: finish('metal', '#4a4b4e', 0.07),
} satisfies Record<string, Finish>;
