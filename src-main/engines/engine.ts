import { type ChildProcess, spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { availableParallelism, constants, setPriority } from 'node:os';
import {
  ANSWER_DESCRIPTOR,
  type CallName,
  type EngineCalls,
  type EngineEvents,
  type FromEngine,
  type ToEngine,
} from '../../src-shared/engine-messages.ts';
import { frameMessage, messageReader } from '../../src-shared/framing.ts';

/** An engine that has not gone this long after its input closed is stuck. */
const STOP_MS = 2000;

interface EngineLaunch {
  node: string;
  script: string;
}

/** Previews are what the user waits for; the other two run at a lower priority. */
type EngineRole = 'preview' | 'thumbnails' | 'export';

export class EngineCrash extends Error {
  constructor(
    /** Such as `SIGSEGV`. */
    readonly how: string,
    /** Whether it got as far as saying anything. */
    readonly hadStarted: boolean,
  ) {
    super(
      hadStarted
        ? `The engine stopped unexpectedly (${how}). Try again; if it stops again, the file may be damaged or too large for the memory.`
        : `The engine could not start (${how}). Install Plateau again.`,
    );
  }
}

type Events = { [E in keyof EngineEvents]: [EngineEvents[E]] } & { crashed: [EngineCrash] };

interface EngineProcess {
  child: ChildProcess;
  calls: Map<number, { resolve(answer: never): void; reject(error: Error): void }>;
  ended: Promise<void>;
}

function environment(): NodeJS.ProcessEnv {
  // Each photo under way holds threads of libuv's pool, of which there are four by default.
  const threads = { UV_THREADPOOL_SIZE: String(2 * availableParallelism() + 4) };
  // Or glibc would hold on to freed memory for each of those threads.
  const env = { ...process.env, ...threads, MALLOC_ARENA_MAX: '1' };
  // Meant for the user's own Node, which is another version.
  return { ...env, NODE_OPTIONS: undefined, NODE_PATH: undefined };
}

/** Supervises one engine process. A call starts one where there is none, so also after a crash. */
export class Engine extends EventEmitter<Events> {
  #running?: EngineProcess;
  #calls = 0;
  #closed = false;

  constructor(
    private readonly launch: EngineLaunch,
    private readonly role: EngineRole,
  ) {
    super();
  }

  call<C extends CallName>(
    call: C,
    ...args: Parameters<EngineCalls[C]>
  ): Promise<ReturnType<EngineCalls[C]>> {
    return new Promise((resolve, reject) => {
      if (this.#closed) return;
      const { child, calls } = (this.#running ??= this.#start());
      const message: ToEngine = { id: ++this.#calls, call, args };
      calls.set(message.id, { resolve, reject });
      for (const chunk of frameMessage(message)) child.stdin?.write(chunk);
    });
  }

  /** A call whose outcome comes as events, a crash included. */
  send<C extends CallName>(call: C, ...args: Parameters<EngineCalls[C]>): void {
    this.call(call, ...args).catch((error: unknown) => {
      if (!(error instanceof EngineCrash)) console.error(error);
    });
  }

  /** Ends the process, to give its memory back. Calls under way are abandoned. */
  async stop(): Promise<void> {
    const running = this.#running;
    if (!running) return;
    this.#running = undefined;
    running.child.stdin?.end();
    const timer = setTimeout(() => running.child.kill('SIGKILL'), STOP_MS);
    await running.ended;
    clearTimeout(timer);
  }

  /** Stops it for good: later calls are never answered. */
  close(): Promise<void> {
    this.#closed = true;
    return this.stop();
  }

  #start(): EngineProcess {
    // The role is only there to be read in a list of processes.
    const child = spawn(this.launch.node, [this.launch.script, this.role], {
      // With any stream inherited, Windows would give the engine a console window.
      stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
      env: environment(),
      windowsHide: true,
    });
    if (this.role !== 'preview' && child.pid) lowerPriority(child.pid);

    let hasStarted = false;
    const ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message));
      child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).then((how) => {
      if (this.#running !== running) return;
      this.#running = undefined;
      const crash = new EngineCrash(how, hasStarted);
      for (const call of running.calls.values()) call.reject(crash);
      this.emit('crashed', crash);
    });
    const running: EngineProcess = { child, calls: new Map(), ended };

    const answers = child.stdio[ANSWER_DESCRIPTOR];
    // A broken pipe is followed by the process's end, which says more.
    for (const pipe of [child.stdin, child.stderr, answers]) pipe?.on('error', () => {});
    child.stderr?.setEncoding('utf8').on('data', (text: string) => console.error(text.trimEnd()));
    answers?.on(
      'data',
      messageReader((message) => {
        hasStarted = true;
        if (this.#running === running) this.#receive(running, message as FromEngine);
      }),
    );
    return running;
  }

  #receive({ calls }: EngineProcess, message: FromEngine): void {
    if ('event' in message) return void this.emit(message.event, message.payload as never);
    const call = calls.get(message.id);
    calls.delete(message.id);
    if ('error' in message) call?.reject(new Error(message.error));
    else call?.resolve(message.answer as never);
  }
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower still already, or has ended.
  }
}
