import { benchCommand } from './bench';
import type { Command } from './command';
import { imageCommand } from './image';
import { qualityCommand } from './quality';

export const imagingCommands: Record<string, Command> = {
  quality: qualityCommand,
  image: imageCommand,
  bench: benchCommand,
};
