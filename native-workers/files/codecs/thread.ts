/** The far side of in-thread.ts. */
import { parentPort, workerData } from 'node:worker_threads';
import { damaged, Refusal } from '../photo-error.ts';

export interface Request {
  /** A URL. */
  module: string;
  task: string;
  args: unknown[];
}

export type Reply = { result: unknown } | { refusal: string };

type Task = (...args: unknown[]) => Promise<{ data?: unknown } | undefined>;

const { module, task, args } = workerData as Request;
try {
  const result = await ((await import(module)) as Record<string, Task>)[task](...args);
  const data = result?.data;
  const given = ArrayBuffer.isView(data) ? [data.buffer as ArrayBuffer] : [];
  parentPort?.postMessage({ result } satisfies Reply, given);
} catch (error) {
  const crashed = error instanceof Error && error.name === 'RuntimeError';
  const refusal = crashed ? damaged('its decoder stopped on it') : error;
  if (!(refusal instanceof Refusal)) throw error;
  parentPort?.postMessage({ refusal: refusal.message } satisfies Reply);
}
