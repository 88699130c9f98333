import type { Command } from './command';

export const imagingCommands: Record<string, Command> = {};
