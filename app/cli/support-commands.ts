import type { Command } from 'commander';

export const supportCommands: (() => Command)[] = [];
