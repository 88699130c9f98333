import { createServer, type Server } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError } from '../math/errors';
import { DEFAULT_PORT } from '../scenario/link';
import { EXIT, type Command } from './command';

/** In development mode files are looked up at each request, so a rebuild needs no restart. */
export const studioServer = (): Server =>
  createServer(sirv(fileURLToPath(new URL('../studio', import.meta.url)), { dev: true, etag: true }));

export const serveCommand: Command = {
  operands: [],
  summary: 'Serve the studio on this machine',
  flags: { port: { value: 'N', help: `The port, ${DEFAULT_PORT} unless given; 0 takes any free one` } },
  run(args) {
    const port = args.number('port') ?? DEFAULT_PORT;
    if (!Number.isInteger(port) || port < 0 || port > 65535)
      throw new InputError('--port must be a whole number from 0 to 65535.');
    const server = studioServer();
    return new Promise((resolve, reject) => {
      server.on('error', (error) =>
        reject(new InputError(`Cannot serve on port ${port} (${error.message}). Choose another with --port.`)),
      );
      server.on('close', () => resolve(EXIT.done));
      server.listen(port, '127.0.0.1', () => {
        const address = server.address();
        console.log(`Meander is at http://localhost:${typeof address === 'object' && address ? address.port : port}/`);
      });
    });
  },
};
