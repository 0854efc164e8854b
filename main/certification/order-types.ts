/** The order types of every dialect under one set of ids, for the coverage matrix. */
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { crossTypes } from '#shared/protocol/ugw/cross-rules';
import { optionOrderTypes, optionTypeOf, strategyOrderTypes, strategyTypeOf } from '#shared/protocol/ugw/order-types';
import { requestOf as ugwRequestOf } from '#shared/protocol/ugw/request-rules';
import { orderTypeOf } from '#shared/protocol/utp/order-types';
import { requestOf as utpRequestOf, versionOf } from '#shared/protocol/utp/request-rules';
import { orderTypesIn } from '#shared/protocol/utp/stock-ticket';
import type { OptionVenue } from '#shared/settings/ugw-readings';
import { asUgw } from '../dialects/ugw/typed';
import { asUtp } from '../dialects/utp/typed';

/** API 1.4 has codes for these, and rejects every such order. */
const refusedByPillar = new Set(['retail-2', 'retail-3']);

export function orderTypesOf(protocol: Protocol, venue: OptionVenue | null): { id: string; name: string }[] {
  if (protocol.id !== 'ugw') {
    const taken = orderTypesIn(versionOf(protocol)).filter(
      ({ id }) => protocol.id === 'utp-1.1' || !refusedByPillar.has(id),
    );
    return taken.map(({ id, name }) => ({ id, name }));
  }
  return [
    ...optionOrderTypes,
    ...strategyOrderTypes.map(({ id, name, only }) => ({ id: `strategy-${id}`, name: `Strategy: ${name}`, only })),
    ...crossTypes.map(({ code, name, only }) => ({ id: `cross-${code}`, name: `Cross: ${name}`, only })),
  ].flatMap(({ id, name, only }) => (!only || !venue || only === venue ? [{ id, name }] : []));
}

/** Gives `undefined` unless the message is a new order. */
export function orderTypeIn(protocol: Protocol, line: MessageLine): string | undefined {
  if (protocol.id !== 'ugw') {
    const request = utpRequestOf(asUtp(line));
    return request?.kind === 'order' ? orderTypeOf(request.fields)?.id : undefined;
  }
  const request = ugwRequestOf(asUgw(line));
  if (request?.kind === 'option') return optionTypeOf(request.fields)?.id;
  if (request?.kind === 'strategy') return `strategy-${strategyTypeOf(request.fields)?.id}`;
  return request?.kind === 'cross' ? `cross-${request.fields.SpecialOrderType}` : undefined;
}
