import { Command } from 'commander';
import { ScriptRun } from '#main/desk/script-run';
import { systemHost } from '#main/host/host';
import { linesOf } from '#main/input/text';
import { UserError } from '#shared/problem';
import { example, folderOf, seconds, wholeNumber } from './options';
import { withScriptDesk } from './script-desk';
import { type SessionFlags, settingsFromFlags, withSessionFlags } from './session-flags';
import { checkReadable, foundSomething, inputChunks, onInterrupt, warn } from './terminal';

interface Options extends SessionFlags {
  readonly linger: number;
  readonly patience: number;
  readonly logonFrom?: number;
}

export function sendCommand(): Command {
  return withSessionFlags(new Command('send'))
    .description(
      'Log on, recover, and send each message line as it arrives. Prints every application message, out and in.',
    )
    .argument('[file]', 'message lines; standard input if left out')
    .option('--linger <seconds>', 'how long the line must be quiet, once the input has ended', seconds, 1)
    .option('--patience <seconds>', 'how long to keep reconnecting after a drop', seconds, 30)
    .option(
      '--logon-from <n>',
      'take the gateway’s numbers and replay after reply n; 0 replays all, -1 nothing',
      wholeNumber(-1, 2 ** 31 - 1),
    )
    .addHelpText(
      'after',
      example('buttonwood send --protocol utp-1.4 --connect 127.0.0.1:9400 --login DESK2 --firm BWD orders.jsonl'),
    )
    .action(send);
}

async function send(file: string | undefined, options: Options, command: Command): Promise<void> {
  const folder = folderOf(command);
  const settings = settingsFromFlags(options, folder);
  if (settings.environment === 'production' && !options.arm)
    throw new UserError(`${settings.name} is a production session. Add --arm to send`);
  checkReadable(file);

  await withScriptDesk(folder, settings, async (desk, closeLater) => {
    const run = new ScriptRun(desk, settings, systemHost.clock, {
      lingerMs: options.linger * 1000,
      patienceMs: options.patience * 1000,
      print: (lines) => process.stdout.write(lines.map((line) => `${JSON.stringify(line)}\n`).join('')),
      warn,
      foundSomething,
    });
    closeLater(onInterrupt(() => run.interrupt()));
    await run.play(linesOf(inputChunks(file)), options.logonFrom);
  }).finally(() => process.stdin.destroy());
}
