import { expose } from 'comlink';
import { ImagingService } from './imaging-service';
import { storedTiles } from './stored-tiles';
import { TileKeeper } from './tile-keeper';

// A built file's name holds a hash of all the code that it can load. In development nothing tells one version from the next.
const keeper = import.meta.env.PROD && isSecureContext ? new TileKeeper(storedTiles, import.meta.url) : undefined;

expose(new ImagingService(undefined, undefined, undefined, keeper));
