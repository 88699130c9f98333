import { tileRelief } from '../../earth/height-tiles';
import { InputError } from '../../math/errors';
import { radians } from '../../math/scalar';
import type { ElevationModel } from '../../scenario/sections/relief';
import type { Target } from '../../scenario/sections/target';
import { heightTilesFor } from '../tiles/ground-round';
import { cutModel, worldLattice } from './cut';
import { spreadOf } from './wanted';

/** The online terrain round some requests, as a model that a scenario keeps and that needs no connection. */
export async function fetchElevationModel(template: string, requests: readonly Target[]): Promise<ElevationModel> {
  const tiles = await heightTilesFor(template, requests);
  const relief = tiles && tileRelief(tiles);
  const cut =
    relief &&
    (await cutModel('Fetched terrain', worldLattice(2 * relief.spacing), requests.map(spreadOf), [], async (lon, lat) =>
      relief(radians(lon), radians(lat)),
    ));
  if (!cut?.model) throw new InputError('There is no target to find heights for. Draw or import one first.');
  return cut.model;
}
