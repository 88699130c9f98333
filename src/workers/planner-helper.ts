import { expose } from 'comlink';
import { HelperService } from './helper-service';

expose(new HelperService());
