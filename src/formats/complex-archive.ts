import { strToU8, zipSync } from 'fflate';
import { ECHO_COLUMNS, type EchoRecord } from '../imagery/complex-view';
import type { Raster } from '../imagery/pixel-grid';
import { writeNpy } from './npy';

/** A zip of complex pixels and of the echoes of the patch in their middle, with the geometry of both. */
export function writeComplexArchive(raster: Raster, pixels: Float32Array, echoes: EchoRecord): Uint8Array<ArrayBuffer> {
  const geometry = {
    pixels: {
      file: 'pixels.npy',
      meaning:
        'Single-look complex, rows from the north, in WGS84 degrees from the outer corner. Power is sigma zero; 0 is outside the swath. Phase is at baseband in each patch.',
      ...raster,
    },
    echoes: {
      file: 'echoes.npy',
      meaning:
        'Range compressed, a row a pulse. Sample n lies (n - samples / 2) spacingM beyond reference_range_m. A scatterer d metres beyond it, where range is half the path from transmit to receive, has phase -4 pi carrier_hz d / c.',
      samples: echoes.samples,
      spacingM: echoes.spacing,
      startUtc: echoes.startUtc,
      centreEcefM: echoes.centre,
      pulses: { file: 'pulses.npy', columns: ECHO_COLUMNS },
    },
  };
  const files: Record<string, Uint8Array> = {
    'geometry.json': strToU8(JSON.stringify(geometry, null, 2)),
    'pixels.npy': writeNpy(pixels, [raster.height, raster.width]),
    'echoes.npy': writeNpy(echoes.lines, [echoes.pulses.length, echoes.samples]),
    'pulses.npy': writeNpy(Float64Array.from(echoes.pulses.flat()), [echoes.pulses.length, ECHO_COLUMNS.length]),
  };
  return zipSync(files, { level: 0 });
}
