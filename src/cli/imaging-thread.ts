import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { parentPort } from 'node:worker_threads';
import { openBackend } from '../compute/open';
import { openOnDisk } from '../formats/recordings/disk';
import { anyStore } from '../formats/tiles/disk-store';
import { ImagingService } from '../workers/imaging-service';

if (parentPort) expose(new ImagingService(openBackend, openOnDisk, anyStore), nodeEndpoint(parentPort));
