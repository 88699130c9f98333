import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { parentPort } from 'node:worker_threads';
import { ImagingService } from '../imagery/service';

if (parentPort) expose(new ImagingService(), nodeEndpoint(parentPort));
