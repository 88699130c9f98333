import { resolve } from 'node:path';
import type { GroundMap } from '../../ground/mapped/map';
import { isWebAddress } from './sources';

/** A map's address, as any thread can open it. A wrong path is refused now, while a service that fails is only warned of later. */
export async function checkedMap(address: string | undefined): Promise<string | undefined> {
  if (address === undefined || isWebAddress(address)) return address;
  await (await import('./disk-store')).anyStore(address);
  return resolve(address);
}

export async function openMap(address: string | undefined): Promise<GroundMap | undefined> {
  if (address === undefined) return undefined;
  const [{ mapAt }, { anyStore }] = await Promise.all([import('./vector-map'), import('./disk-store')]);
  return mapAt(address, anyStore);
}
