import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { parentPort } from 'node:worker_threads';
import { openBackend } from '../compute/open';
import { openOnDisk } from '../formats/recordings/disk';
import { ImagingService } from '../workers/imaging-service';

if (parentPort) expose(new ImagingService(openBackend, openOnDisk), nodeEndpoint(parentPort));
