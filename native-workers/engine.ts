/** The process that does the desktop app's decoding, solving and encoding. It lives as long as its input. */
import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { ANSWER_DESCRIPTOR } from '../src-shared/engine-messages.ts';
import { senderTo, serve } from './engine/serve.ts';
import { engineService } from './engine/service.ts';
import { removeOwnTemporaryFiles } from './files/disk/temporary-files.ts';

const TIDY_UP_MS = 1000;

const answers = new Socket({ fd: ANSWER_DESCRIPTOR, readable: false });
const send = senderTo(answers);
const { service, finish } = engineService(send);

async function end(): Promise<void> {
  await Promise.race([finish(), sleep(TIDY_UP_MS)]);
  removeOwnTemporaryFiles();
  // process.exit would wait for a codec that is still at work, which can take minutes.
  process.kill(process.pid, 'SIGKILL');
}

// The system closes the pipes however the app ends, even when it is killed.
for (const pipe of [process.stdin, answers]) pipe.on('error', () => void end());
process.stdin.on('end', () => void end());
for (const signal of ['SIGHUP', 'SIGTERM']) process.on(signal, () => void end());
// Ctrl-C in a terminal reaches the whole process group. The app decides what it means.
process.on('SIGINT', () => {});

serve(service, process.stdin, send);
