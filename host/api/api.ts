import { join, resolve } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { packageRoot } from '../../solver/engine/installation.ts';
import { Refusal } from '../process/faults.ts';
import { describeBytes } from '../process/memory.ts';
import { decodePacket, joinChunks, PACKET_TYPE } from '../../protocol/encoding.ts';
import type { RouteName } from '../../protocol/routes.ts';
import { faultResponse, packetResponse, pageResponse } from './responses.ts';
import { caseRoutes } from './routes/cases.ts';
import type { Handlers, HostContext, HostOptions } from './routes/context.ts';
import { fileRoutes } from './routes/files.ts';
import { runRoutes } from './routes/runs.ts';
import { REQUEST_SCHEMAS } from './routes/schemas.ts';
import { sessionRoutes } from './routes/session.ts';
import { studyRoutes } from './routes/studies.ts';
import { Sweeps } from '../study/sweeps.ts';
import { RunRegistry } from '../runs/registry.ts';
import { defaultSettingsFolder, Settings } from '../workspace/settings.ts';
import { TaskQueue } from '../tasks/queue.ts';
import { Workspace } from '../workspace/workspace.ts';

export type { HostOptions };

export interface Host {
  /** The API under /api/, and the page's files. Whoever mounts it decides who may call it. */
  handle(request: Request): Promise<Response>;
  /** Opens a folder, or the folder of a file, that the user chose by some means outside the page. */
  allow(path: string): Promise<void>;
  /** Running or paused. A study that runs here counts as one. */
  activeRuns(): number;
  /** Stops every run, with a checkpoint. */
  stopRuns(): Promise<void>;
  /** Stops the runs, and the host's own threads. */
  close(): Promise<void>;
}

const REQUEST_BYTES = 16e6;
/** For the routes that carry files or pictures. */
const LARGER_BYTES: Partial<Record<RouteName, number>> = { 'files.upload': 1e9, 'report.export': 1e8 };

async function readBody(request: Request, limit: number): Promise<unknown> {
  const tooLarge = new InputError(`The request is larger than the limit of ${describeBytes(limit)}.`);
  if (Number(request.headers.get('Content-Length')) > limit) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (request.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > limit) throw tooLarge;
    chunks.push(chunk);
  }
  const bytes = joinChunks(chunks);
  try {
    if (request.headers.get('Content-Type') === PACKET_TYPE) return decodePacket(bytes);
    return size === 0 ? null : JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError('The request is neither a packet nor JSON.');
  }
}

async function callRoute(handlers: Handlers, name: string, request: Request): Promise<unknown> {
  if (!Object.hasOwn(REQUEST_SCHEMAS, name) || request.method !== 'POST') {
    throw new Refusal('not-found', `There is no route ${request.method} /api/${name}.`);
  }
  const route = name as RouteName;
  const body = await readBody(request, LARGER_BYTES[route] ?? REQUEST_BYTES);
  const { data, error } = REQUEST_SCHEMAS[route].safeParse(body);
  if (error)
    throw new InputError(error.issues[0].message, { key: [route, ...error.issues[0].path].join('.') });
  return handlers[route](data as never, request.signal);
}

export async function createHost(given: HostOptions): Promise<Host> {
  const options = { ...given, initialPath: given.initialPath && resolve(given.initialPath) };
  const workspace = new Workspace(options.workspace);
  if (options.initialPath) workspace.allow(options.initialPath);
  let runsGoing = 0;
  const noteActivity = (going = runsGoing): void => options.onActivity?.((runsGoing = going) + sweeps.count);
  const runs = new RunRegistry(noteActivity);
  const sweeps: Sweeps = new Sweeps(workspace.access, noteActivity);
  const stopRuns = async (): Promise<void> => void (await Promise.all([runs.close(), sweeps.stopAllHere()]));
  const context: HostContext = {
    options,
    workspace,
    settings: new Settings(options.settingsFolder ?? defaultSettingsFolder()),
    runs,
    sweeps,
    caseTasks: new TaskQueue(),
    resultTasks: new TaskQueue(),
  };
  const handlers: Handlers = {
    ...sessionRoutes(context),
    ...fileRoutes(context),
    ...caseRoutes(context),
    ...runRoutes(context),
    ...studyRoutes(context),
  };
  const pageFolder = options.pageFolder ?? join(packageRoot(), 'dist', 'renderer');

  return {
    async handle(request): Promise<Response> {
      try {
        const { pathname } = new URL(request.url);
        if (!pathname.startsWith('/api/')) return await pageResponse(pageFolder, pathname);
        return packetResponse(await callRoute(handlers, pathname.slice('/api/'.length), request));
      } catch (error) {
        return faultResponse(error, request.headers);
      }
    },
    allow: async (path) => workspace.allow(path),
    activeRuns: () => runs.activeCount() + sweeps.count,
    stopRuns,
    async close(): Promise<void> {
      await Promise.all([stopRuns(), context.caseTasks.close(), context.resultTasks.close()]);
    },
  };
}
