import type { Command } from 'commander';

export const backOfficeCommands: (() => Command)[] = [];
