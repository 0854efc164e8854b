/** A request for risk mitigation as it is typed. */
import type { MitigationRow } from '#shared/ipc/rows';
import type { Problem } from '#shared/problem';
import { tableViolations } from '#shared/protocol/ugw/field-rules';
import type { RiskFields } from '#shared/protocol/ugw/order-fields';
import { type RiskRequest, riskRequestLine, riskRules, riskTypeOf } from '#shared/protocol/ugw/risk-mitigation';
import { violationsOf } from '#shared/protocol/ugw/rule';
import { type TicketContext, TicketReader } from '#shared/protocol/ugw/ticket';
import { specOf } from '#shared/protocol/ugw/variants';

export interface LimitTicket {
  readonly firm: string;
  readonly scope: 'underlying' | 'firm';
  readonly underlying: string;
  /** The code of one of `riskTypes`. */
  readonly type: string;
  readonly limit: string;
}

export const blankLimitTicket: LimitTicket = { firm: '', scope: 'underlying', underlying: '', type: 'V', limit: '' };

export function limitTicketOf({ firm, underlying, type, limit }: MitigationRow): LimitTicket {
  const known = riskTypeOf(type ?? '');
  return {
    ...blankLimitTicket,
    firm,
    underlying,
    ...(known && limit !== null ? { type: known.code, limit: String(limit) } : {}),
  };
}

export function readLimitTicket(
  ticket: LimitTicket,
  kind: RiskRequest['kind'],
  context: TicketContext,
): { request: RiskRequest; problems: Problem[] } {
  const reader = new TicketReader();
  const underlying = ticket.scope === 'firm' ? '' : ticket.underlying.trim().toUpperCase();
  // On the wire a blank symbol means the whole firm, which nobody should get by leaving a field empty.
  if (ticket.scope === 'underlying' && underlying === '') reader.mistake('Symbol', 'name the underlying');
  const limit = kind === 'set' ? reader.quantity('UserLimit', ticket.limit) : 0;
  if (kind === 'set' && limit === 0) reader.mistake('UserLimit', 'give a limit above zero');
  const request: RiskRequest = kind === 'set' ? { kind, underlying, type: ticket.type, limit } : { kind, underlying };
  const fields = { RiskType: '', UserLimit: 0, ...riskRequestLine(request, context.venue).fields } as RiskFields;
  const violations = [...tableViolations(specOf('X.1').fields, fields), ...violationsOf(riskRules, fields, context)];
  return { request, problems: reader.problemsWith(violations) };
}
