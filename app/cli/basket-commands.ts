import type { Command } from 'commander';
import { basketCommand } from './basket';

export const basketCommands: (() => Command)[] = [basketCommand];
