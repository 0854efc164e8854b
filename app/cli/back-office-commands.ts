import type { Command } from 'commander';
import { firmOutputCommand } from './firm-output';
import { pillarCheckCommand } from './pillar-check';
import { reconcileCommand } from './reconcile';

export const backOfficeCommands: (() => Command)[] = [firmOutputCommand, reconcileCommand, pillarCheckCommand];
