import { Command, InvalidArgumentError, Option } from 'commander';
import { openTap } from '#main/capture/tap/tap';
import { tcpRelay } from '#main/capture/tap/tcp-relay';
import { systemClock } from '#main/host/system-clock';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { type Address, formatAddress, parseAddress } from '#shared/settings/address';
import { type Environment, environments } from '#shared/settings/session-settings';
import { example, folderOf, portOption, protocolOption } from './options';
import { onInterrupt, print, warn } from './terminal';

interface Options {
  readonly protocol: ProtocolId;
  readonly port: number;
  readonly upstream: Address;
  readonly environment: Environment;
}

function address(text: string): Address {
  const parsed = parseAddress(text);
  if (!parsed) throw new InvalidArgumentError('Write HOST:PORT, with a port from 1 to 65535.');
  return parsed;
}

export function tapCommand(): Command {
  return new Command('tap')
    .description('Relay another program’s connection unchanged, on loopback, and journal it.')
    .addOption(protocolOption().makeOptionMandatory())
    .addOption(portOption())
    .requiredOption('--upstream <host:port>', 'the gateway', address)
    .addOption(new Option('--environment <name>', 'how its orders are labelled').choices(environments).default('uat'))
    .addHelpText('after', example('buttonwood tap --protocol utp-1.4 --port 9500 --upstream 127.0.0.1:9400'))
    .action(async ({ protocol, port, upstream, environment }: Options, command: Command) => {
      const listen = { host: '127.0.0.1', port };
      const tap = await openTap(
        { protocol: protocols[protocol], listen, upstream, environment, folder: folderOf(command), log: warn },
        systemClock,
        tcpRelay,
      );
      onInterrupt(() => tap.close());
      await print(`listening on ${formatAddress(tap.address)}\n`);
    });
}
