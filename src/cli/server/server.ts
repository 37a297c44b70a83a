import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf } from '../../plan/input-error.ts';
import { SERVED_PLAN_PATH } from '../../storage/server-api.ts';
import { listAppFiles, sendAppFile } from './app-files.ts';
import { LOOPBACK_NAMES, refusalOf } from './guards.ts';
import { respond, respondJson } from './respond.ts';
import { readServedPlan } from './served-plan.ts';

export async function startServer(options: { appFolder: string; planPath?: string; port: number }): Promise<number> {
  const { planPath } = options;
  if (planPath) await readServedPlan(planPath);
  const files = await listAppFiles(options.appFolder);
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = refusalOf(request, 'http', LOOPBACK_NAMES);
    if (refusal) return respond(response, 403, refusal);
    const path = (request.url ?? '').split('?')[0];
    if (planPath && path === `/${SERVED_PLAN_PATH}`)
      return respondJson(response, await readServedPlan(planPath).catch((error) => ({ error: messageOf(error) })));
    const file = files.get(path);
    if (!file) return respond(response, 404, 'Not found.');
    await sendAppFile(request, response, file, { offers: planPath ? ['plan'] : [], compress: false });
  }
  const server = createServer((request, response) =>
    answer(request, response).catch(() => respond(response, 404, 'Not found.')),
  );
  await once(server.listen(options.port, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}
