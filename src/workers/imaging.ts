import { expose } from 'comlink';
import { ImagingService } from './imaging-service';

expose(new ImagingService());
