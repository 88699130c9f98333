import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { parentPort } from 'node:worker_threads';
import { HelperService } from '../workers/helper-service';

if (parentPort) expose(new HelperService(), nodeEndpoint(parentPort));
