import { Command, InvalidArgumentError } from 'commander';
import { systemHost } from '#main/host/host';
import { MarketClock } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { timeOfDay } from '#shared/new-york-time';
import type { ProtocolId } from '#shared/protocol/protocol';
import { formatAddress } from '#shared/settings/address';
import { example, portOption, protocolOption, wholeNumber } from './options';
import { onInterrupt, print, warn } from './terminal';

interface Options {
  readonly protocol: ProtocolId;
  readonly port: number;
  readonly time?: number;
  readonly liquidity: boolean;
  readonly seed: number;
}

function clockTime(text: string): number {
  const [, hours, minutes] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(text) ?? [];
  if (hours === undefined) throw new InvalidArgumentError('Write a time as HH:MM, from 00:00 to 23:59.');
  return timeOfDay(Number(hours), Number(minutes));
}

export function simCommand(): Command {
  return new Command('sim')
    .description('Run the simulator alone, on loopback. It accepts any login and firm.')
    .addOption(protocolOption().makeOptionMandatory())
    .addOption(portOption())
    .option('--time <HH:MM>', 'the New York time at which its clock starts (default: 10:00)', clockTime)
    .option('--no-liquidity', 'leave the books to the clients')
    .option('--seed <n>', 'the seed of the house’s moves', wholeNumber(0, 2 ** 31 - 1), 1)
    .addHelpText('after', example('buttonwood sim --protocol utp-1.4 --port 9400'))
    .action(async ({ protocol, port, time, liquidity, seed }: Options) => {
      const marketClock = new MarketClock(systemHost.clock, undefined, time);
      const simulator = new Simulator(systemHost, { protocols: [protocol], marketClock, liquidity, seed, log: warn });
      const gateway = simulator.gateways.get(protocol);
      await gateway?.listen({ host: '127.0.0.1', port }).catch((error: unknown) => {
        simulator.close();
        throw error;
      });
      onInterrupt(() => simulator.close());
      if (gateway?.address) await print(`listening on ${formatAddress(gateway.address)}\n`);
    });
}
