import { openFirstPlan } from '../workspace/persistence.ts';
import { pageStatus, startup } from '../workspace/status.ts';
import { startScene } from '../scene/start.ts';

pageStatus.subscribe((status) => (document.documentElement.dataset.luxwalk = status));
const canvas = document.body.appendChild(document.createElement('canvas'));
canvas.style.cssText = 'position:fixed;inset:0;width:100%;height:100%';
await openFirstPlan();
await startScene(canvas);
startup.set('usable');
