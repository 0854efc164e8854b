import { Command } from 'commander';
import type { Engine } from '#main/api/engine';
import { openTradingEngine } from '#main/api/trading-engine';
import { openWatchingEngine } from '#main/api/watching-engine';
import { type DataFolder, FolderInUse } from '#main/desk/data-folder';
import { systemHost } from '#main/host/host';
import { openedFilesOf } from '#main/jobs/upload-handlers';
import { UserError } from '#shared/problem';
import { rendererFolder } from '../built-files';
import { startWebHost } from '../web/web-host';
import { example, folderOf, portOption } from './options';
import { onInterrupt, print } from './terminal';

interface Options {
  readonly port: number;
  readonly readOnly?: boolean;
  /** For the first window to open. */
  readonly file?: string;
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('Serve the app on loopback, and print its URL. The URL holds a secret token.')
    .addOption(portOption())
    .option('--read-only', 'watch the data folder, even while another process trades from it, and send nothing')
    .addHelpText('after', example('buttonwood serve --port 8400'))
    .action((options: Options, command: Command) => serve(folderOf(command), options));
}

export async function serve(folder: DataFolder, { port, readOnly, file }: Options): Promise<void> {
  const engine = readOnly
    ? openWatchingEngine(folder, systemHost.clock, 'This window was started read-only')
    : await trading(folder);
  const host = await startWebHost(engine, port, rendererFolder).catch((error: unknown) => {
    engine.close();
    throw error;
  });
  onInterrupt(() => {
    host.close();
    engine.close();
  });
  if (file) void openedFilesOf(engine).offer(file);
  await print(`${host.url}\n`);
}

function trading(folder: DataFolder): Promise<Engine> {
  return openTradingEngine(folder, systemHost).catch((error: unknown) => {
    throw error instanceof FolderInUse ? new UserError(`${error.message}. Add --read-only to watch it`) : error;
  });
}
