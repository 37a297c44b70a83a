import type { Stage } from './stage.ts';

export async function attachPicture(stage: Stage): Promise<void> {
  stage.requestFrame();
}
