import type { Command } from 'commander';
import { bundleCommand } from './bundle';
import { dissectorCommand } from './dissector';
import { explainCommand } from './explain';
import { exportCommand } from './export';
import { findingsCommand } from './findings';
import { tapCommand } from './tap';

export const supportCommands: (() => Command)[] = [
  findingsCommand,
  explainCommand,
  tapCommand,
  exportCommand,
  bundleCommand,
  dissectorCommand,
];
