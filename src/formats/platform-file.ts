import { provenanceOf } from '../scenario/platforms/catalogue';
import { parsePlatform } from '../scenario/scenario';
import type { Platform } from '../scenario/sections/platform';
import { readJsonFile } from './scenario-file';

export const MAX_PLATFORM_BYTES = 1_000_000;

/** A platform, and the source of each value that is still the catalogue's. The sources are not read back. */
export const writePlatformFile = (platform: Platform): string =>
  `${JSON.stringify({ ...platform, sources: provenanceOf(platform).sources }, undefined, 2)}\n`;

export const readPlatformFile = (bytes: Uint8Array): Platform => parsePlatform(readJsonFile(bytes, 'platform'));
