/** Which order types, times in force and instructions go together (section 8 and Appendix B). */
import { listed } from '../../words';
import { orderTypes, timesInForce } from './codes-1.1';
import {
  ExecInst,
  isMidpoint,
  isReserve,
  isRetailTaker,
  type OrderFields,
  OrderType,
  Routing,
  TimeInForce,
  timeInForceOf,
} from './order-fields';
import type { Rule } from './rule';

const { limit, market, stop, marketOnClose, limitOnClose } = OrderType;
const { day, gtc, ioc } = TimeInForce;

interface Pairing {
  readonly name: string;
  readonly applies: (order: OrderFields) => boolean;
  readonly types?: readonly string[];
  readonly typeReject?: number;
  readonly times: readonly string[];
  readonly timeReject?: number;
}

function routed(routing: string): Pairing['applies'] {
  return (order) => order.RoutingInstruction === routing;
}

const pairings: readonly Pairing[] = [
  { name: 'market on close', applies: (order) => order.OrderType === marketOnClose, times: [day], timeReject: 4021 },
  { name: 'limit on close', applies: (order) => order.OrderType === limitOnClose, times: [day], timeReject: 4019 },
  { name: 'a stop order', applies: (order) => order.OrderType === stop, times: [day, gtc] },
  { name: 'SOC', applies: routed(Routing.soc), types: [limit], typeReject: 4023, times: [day, ioc], timeReject: 4024 },
  { name: 'ISO', applies: routed(Routing.iso), types: [limit], typeReject: 4025, times: [day, ioc], timeReject: 4026 },
  {
    name: 'ISO ALO',
    applies: routed(Routing.isoAlo),
    types: [limit],
    typeReject: 4025,
    times: [day],
    timeReject: 4026,
  },
  { name: 'DNS', applies: routed(Routing.doNotShip), types: [limit], typeReject: 4027, times: [day], timeReject: 4028 },
  { name: 'ALO', applies: routed(Routing.alo), types: [limit], times: [day] },
  { name: 'closing offset', applies: routed(Routing.closingOffset), types: [limit], times: [day] },
  { name: 'RPI', applies: routed(Routing.retailProvider), types: [limit], times: [day] },
  { name: 'a retail order', applies: isRetailTaker, types: [market, limit], times: [day, ioc] },
  { name: 'reserve', applies: isReserve, types: [limit], typeReject: 4029, times: [day, ioc], timeReject: 4030 },
  { name: 'midpoint', applies: isMidpoint, types: [limit], times: [day, ioc] },
  {
    name: 'trade-at ISO',
    applies: (order) => order.ExecInst === ExecInst.tradeAtIso,
    types: [limit],
    typeReject: 4025,
    times: [ioc],
    timeReject: 4026,
  },
];

function pairingRules({
  name,
  applies,
  types,
  typeReject = 3000,
  times,
  timeReject = 3000,
}: Pairing): Rule<OrderFields>[] {
  const typeRule = (allowed: readonly string[]): Rule<OrderFields> => ({
    field: 'OrderType',
    reject: [typeReject, 'R015'],
    broken: (order) =>
      applies(order) &&
      !allowed.includes(order.OrderType) &&
      `${name} must be a ${listed(allowed.map((code) => orderTypes[code] ?? code)).toLowerCase()} order`,
  });
  const timeRule: Rule<OrderFields> = {
    field: 'TimeInForce',
    reject: [timeReject, 'R022'],
    broken: (order) =>
      applies(order) &&
      !times.includes(timeInForceOf(order)) &&
      `${name} must be ${listed(times.map((code) => timesInForce[code] ?? code))}`,
  };
  return types ? [typeRule(types), timeRule] : [timeRule];
}

function routing(reason: number, broken: Rule<OrderFields>['broken']): Rule<OrderFields> {
  return { field: 'RoutingInstruction', reject: [reason, reason === 4035 ? 'R098' : 'R057'], broken };
}

function routedOtherThan(order: OrderFields, ...allowed: string[]): boolean {
  return order.RoutingInstruction !== '' && !allowed.includes(order.RoutingInstruction);
}

function adjustsForDividends(order: OrderFields): boolean {
  return order.ExecInst === ExecInst.doNotIncrease || order.ExecInst === ExecInst.doNotReduce;
}

export const combinationRules: readonly Rule<OrderFields>[] = [
  ...pairings.flatMap(pairingRules),
  routing(
    4011,
    (order) =>
      isReserve(order) &&
      routedOtherThan(order, Routing.autoExecution, Routing.doNotShip) &&
      'a reserve order can be routed only as NX or DNS',
  ),
  routing(
    3000,
    (order) =>
      isMidpoint(order) &&
      routedOtherThan(order, Routing.alo, Routing.doNotShip, Routing.soc) &&
      'a midpoint order can be routed only as ALO, DNS or SOC',
  ),
  routing(
    4035,
    (order, { version }) =>
      version === 'utp-1.4' &&
      isRetailTaker(order) &&
      order.RoutingInstruction !== Routing.retailOnly &&
      'Pillar refuses retail types 2 and 3; use retail type 1',
  ),
  routing(
    4036,
    (order) =>
      (isRetailTaker(order) || order.RoutingInstruction === Routing.retailProvider) &&
      order.OnBehalfOfCompID.startsWith('Z') &&
      'a mnemonic that starts with Z cannot send retail orders',
  ),
  {
    field: 'Price',
    only: 'utp-1.4',
    reject: [4035, 'R098'],
    broken: (order) =>
      isRetailTaker(order) && order.OrderType === market && 'Pillar refuses a retail order at the market; give a limit',
  },
  {
    field: 'TimeInForce',
    reject: [4024, 'R022'],
    broken: (order) =>
      isMidpoint(order) &&
      order.RoutingInstruction === Routing.soc &&
      order.TimeInForce !== ioc &&
      'a midpoint SOC must be IOC',
  },
  {
    field: 'DOTReserve',
    reject: [4029, 'R030'],
    broken: (order) => isMidpoint(order) && isReserve(order) && 'a midpoint order is never shown, so it has no reserve',
  },
  {
    field: 'ExecInst',
    reject: [4020, 'R012'],
    broken: (order) => adjustsForDividends(order) && order.TimeInForce !== gtc && 'DNI and DNR go only with GTC',
  },
  {
    field: 'ClientID',
    reject: [3001, 'R028'],
    broken: (order) => order.SelfTradeType !== '' && order.ClientID === '' && 'self-trade prevention needs your MPID',
  },
];
