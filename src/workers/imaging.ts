import { expose } from 'comlink';
import { ImagingService } from '../imagery/service';

expose(new ImagingService());
