// serve.ts PORT: serves the built page on loopback. Port 0 is any that is free.
import { context } from 'esbuild';
import { SITE } from './folders.ts';

const server = await context({ logLevel: 'silent' });
try {
  const wanted = Number(process.argv[2]);
  const { port } = await server.serve({
    servedir: SITE,
    host: '127.0.0.1',
    port: wanted,
  });
  console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C ends it)`);
} catch (error) {
  console.error(
    `${(error as Error).message}\nChoose a port: make playground PORT=8001`,
  );
  process.exit(1);
}
