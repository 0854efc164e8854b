#!/usr/bin/env node
import { statSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { UserError } from '#shared/problem';
import manifest from '../../package.json';
import { backOfficeCommands } from './back-office-commands';
import { basketCommands } from './basket-commands';
import { certifyCommand } from './certify';
import { decodeCommand } from './decode';
import { encodeCommand } from './encode';
import { openApp } from './open-app';
import { dataDirOption } from './options';
import { ordersCommand } from './orders';
import { sendCommand } from './send';
import { serveCommand } from './serve';
import { simCommand } from './sim';
import { supportCommands } from './support-commands';
import { Exit, warn } from './terminal';

const commands = [
  serveCommand,
  encodeCommand,
  decodeCommand,
  sendCommand,
  ordersCommand,
  simCommand,
  certifyCommand,
  ...basketCommands,
  ...supportCommands,
  ...backOfficeCommands,
];

const program = new Command('buttonwood')
  .description(
    'Order entry for NYSE’s binary gateways. With no command, opens the app, and in it a capture or Firm Output file if one is named.',
  )
  .version(manifest.version)
  .addOption(dataDirOption())
  .helpCommand(true)
  .showSuggestionAfterError()
  .exitOverride()
  .configureHelp({ showGlobalOptions: true })
  .argument('[command]')
  .usage('[options] [command | file]')
  .action(async (file: string | undefined, { dataDir }: { dataDir?: string }) => {
    if (file !== undefined && !statSync(file, { throwIfNoEntry: false })?.isFile())
      throw new UserError(`There is no command "${file}", and no such file. Run buttonwood --help`);
    await openApp(dataDir, file);
  });
for (const command of commands) program.addCommand(command().copyInheritedSettings(program));

// A reader such as `head` has gone away, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  if (process.listenerCount('SIGTERM') === 0) process.exit(Exit.ok);
});
// Nor is a log that can no longer be written a reason to cut a line.
process.stderr.on('error', () => undefined);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? Exit.ok : Exit.couldNotRun);
  warn(
    error instanceof UserError ? error.message : `Unexpected failure: ${error instanceof Error ? error.stack : error}`,
  );
  process.exitCode = Exit.couldNotRun;
  process.stdin.destroy();
});
