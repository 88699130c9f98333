import { benchCommand } from './bench';
import type { Command } from './command';
import { echoesCommand } from './echoes';
import { focusCommand } from './focus';
import { ghostsCommand } from './ghosts';
import { imageCommand } from './image';
import { qualityCommand } from './quality';

export const imagingCommands: Record<string, Command> = {
  quality: qualityCommand,
  image: imageCommand,
  ghosts: ghostsCommand,
  echoes: echoesCommand,
  focus: focusCommand,
  bench: benchCommand,
};
