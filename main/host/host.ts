import type { Clock } from './clock';
import type { Network } from './network';
import { systemClock } from './system-clock';
import { tcpNetwork } from './tcp-network';

/** What the engine takes from the outside world. */
export interface Host {
  readonly clock: Clock;
  readonly network: Network;
}

export const systemHost: Host = { clock: systemClock, network: tcpNetwork };
