// The worker: answers the page's requests from one session, in their order.
import { type SqlError, startSqlite } from './database.ts';
import { Session } from './session.ts';
import { watchTicket } from './ticket.ts';

export interface Request {
  ticket: string;
  method: keyof Session;
  parameters: unknown[];
}

export interface Reply {
  ticket: string;
  result?: unknown;
  error?: { message: string; at?: number; isAtToken?: boolean };
}

let isStopped = () => false;

async function start(): Promise<Session> {
  const response = await fetch('sqlite.wasm');
  if (!response.ok) throw new Error(`sqlite.wasm did not load (${response.status}).`);
  return new Session(
    await startSqlite(await response.arrayBuffer(), () => isStopped()),
  );
}

const started = start();

onmessage = async ({ data: { ticket, method, parameters } }: MessageEvent<Request>) => {
  const reply: Reply = { ticket };
  try {
    const session = await started;
    isStopped = watchTicket(ticket);
    reply.result = Reflect.apply(session[method].bind(session), null, parameters);
  } catch (error) {
    const { message, at, isAtToken } = error as SqlError;
    reply.error = { message, at, isAtToken };
  }
  postMessage(reply);
};
