import type { Command } from 'commander';

export const basketCommands: (() => Command)[] = [];
