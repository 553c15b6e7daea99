/**
 * Runs a WebAssembly codec in a thread of its own. A thread serves one call: ending it is the only way to
 * interrupt a codec, and to give its memory back.
 */
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { unlessAborted } from '../libvips.ts';
import { damaged, Refusal } from '../photo-error.ts';
import type { Reply, Request } from './thread.ts';

/** `.js` once built, and `.ts` when run from source. */
const EXTENSION = extname(import.meta.url);

function startThread(request: Request): Worker {
  const entry = new URL(`./thread${EXTENSION}`, import.meta.url);
  const [first] = request.args;
  const transferList = ArrayBuffer.isView(first) ? [first.buffer as ArrayBuffer] : [];
  const options = { workerData: request, transferList, execArgv: [] };
  if (EXTENSION === '.js') return new Worker(entry, options);
  // Run from source, as the tests do, a thread does not inherit the loader that reads TypeScript.
  const tsx = pathToFileURL(createRequire(entry).resolve('tsx/esm/api').replace(/cjs$/, 'mjs'));
  const load = `import(${JSON.stringify(tsx)}).then(({ register }) => (register(), import(${JSON.stringify(entry)})))`;
  return new Worker(load, { ...options, eval: true });
}

type ArgumentsOf<Task> = Task extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<Task> = Task extends (...args: never[]) => infer Result ? Awaited<Result> : never;

/**
 * A way to call a module's exported functions in a thread. A first argument that is a typed array must own
 * its memory, and is given away; so is a result's `data`. All else is copied.
 * @param path the module's, from `base`, without its extension
 */
export function threaded<Module>(path: string, base: string) {
  const module = new URL(path + EXTENSION, base).href;
  return async <Name extends keyof Module & string>(
    task: Name,
    args: ArgumentsOf<Module[Name]>,
    signal: AbortSignal | undefined,
  ): Promise<ResultOf<Module[Name]>> => {
    signal?.throwIfAborted();
    const thread = startThread({ module, task, args });
    const replied = new Promise<Reply>((resolve, reject) => {
      thread.once('message', resolve).once('error', reject);
      thread.once('exit', () => reject(damaged('its decoder gave up')));
    });
    try {
      const reply = await unlessAborted(replied, signal);
      if ('refusal' in reply) throw new Refusal(reply.refusal);
      return reply.result as ResultOf<Module[Name]>;
    } finally {
      await thread.terminate();
    }
  };
}
