import { ImagingPool } from '../../workers/imaging-pool';
import { threads } from './threads';

export const pool = new ImagingPool(threads);
