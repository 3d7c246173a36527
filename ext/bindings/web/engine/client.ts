// The page's end of the worker.
import { SqlError } from './database.ts';
import type { Session } from './session.ts';
import { issueTicket, revokeTicket } from './ticket.ts';
import type { Reply, Request } from './worker.ts';

const waiting = new Map<string, (reply: Omit<Reply, 'ticket'>) => void>();
let worker: Worker | undefined;

function startWorker(): Worker {
  const started = new Worker('worker.js');
  started.onmessage = ({ data }: MessageEvent<Reply>) =>
    waiting.get(data.ticket)?.(data);
  started.onerror = () => {
    worker = undefined;
    const error = { message: 'The worker did not start. Reload the page.' };
    for (const settle of waiting.values()) settle({ error });
  };
  return started;
}

/** Calls a method of the worker's session. */
export function ask<Method extends keyof Session>(
  method: Method,
  ...parameters: Parameters<Session[Method]>
): Promise<ReturnType<Session[Method]>> {
  return new Promise((resolve, reject) => {
    if (location.protocol === 'file:') {
      throw new Error('This page needs a web server. Run: make playground');
    }
    const ticket = issueTicket();
    waiting.set(ticket, ({ result, error }) => {
      waiting.delete(ticket);
      revokeTicket(ticket);
      if (!error) resolve(result as ReturnType<Session[Method]>);
      else if (error.at === undefined) reject(new Error(error.message));
      else reject(new SqlError(error.message, error.at, error.isAtToken));
    });
    worker ??= startWorker();
    worker.postMessage({ ticket, method, parameters } satisfies Request);
  });
}

/** Makes every long request that is running or waiting fail as interrupted. */
export function stopAll(): void {
  for (const ticket of waiting.keys()) revokeTicket(ticket);
}
