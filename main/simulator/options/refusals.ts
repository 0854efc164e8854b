/** Every way of saying no, one for each kind of request. */
import { describeProblem, isError, type Problem } from '#shared/problem';
import type { FieldValues } from '#shared/protocol/message';
import { isFastReplace } from '#shared/protocol/ugw/amendments';
import type { CancelFields, OptionFields } from '#shared/protocol/ugw/order-fields';
import type { UgwRequest } from '#shared/protocol/ugw/request-rules';
import type { UgwDraft } from '#shared/protocol/ugw/ugw';
import type { Member } from '../venue';
import type { ClientOrder } from './market';
import { isVerbose, printable } from './profile';
import { ExecType, type Replies, statusOf } from './replies';

export interface Refusal {
  readonly text: string;
  readonly cause?: 'too-late' | 'risk';
}

/** P.1's table gives no values. These are x.1's. */
export const RequestStatus = { success: '0', error: '1' } as const;

const TEXT_BYTES = 40;

/** The first error, in as many of its words as fit a reply. */
export function refusalFor(problems: readonly Problem[]): Refusal | undefined {
  const problem = problems.find(isError);
  if (!problem) return undefined;
  const fitting = [describeProblem(problem), problem.message].find((text) => text.length <= TEXT_BYTES);
  return { text: fitting ?? `Invalid ${problem.field}` };
}

/** `order` is the one that a cancel or replace names, if there is such an order. */
export function refuse(
  replies: Replies,
  member: Member,
  request: UgwRequest,
  refusal: Refusal,
  order?: ClientOrder,
): void {
  for (const draft of refusalsOf(replies, member, request, refusal, order)) member.send(draft);
}

/** A verbose reject says which series and side the request named. */
function echoOf({ Symbol: root, StrikeDate, StrikePrice, PutCall, Side }: OptionFields | CancelFields): FieldValues {
  return { Symbol: printable(root), StrikeDate: printable(StrikeDate), StrikePrice, PutCall, Side: printable(Side) };
}

function refusalsOf(
  replies: Replies,
  member: Member,
  request: UgwRequest,
  refusal: Refusal,
  order?: ClientOrder,
): UgwDraft[] {
  const { kind, variant, fields } = request;
  const { times } = replies;
  const Text = printable(refusal.text).slice(0, TEXT_BYTES);
  const report = (ClOrdID: number) => ({
    ...times,
    ClOrdID,
    OrderID: order?.id,
    ExecID: replies.nextExecId(member),
    ExecTransType: '0',
    ExecType: ExecType.rejected,
    OrderRejectReason: refusal.cause === 'risk' && kind !== 'cross' ? '7' : '1',
    Text,
  });
  switch (kind) {
    case 'cross':
      return (fields.Sides.length > 0 ? fields.Sides : [{ ClOrdID: 0 }]).map(({ ClOrdID }) => ({
        type: '2.4',
        fields: { ...report(ClOrdID), CrossID: fields.CrossID },
      }));
    case 'allocation': {
      const ack = { AllocID: fields.AllocID, AccountID: printable(fields.CompanyGroupID), Text };
      return [{ type: 'P.1', fields: { ...times, ...ack, AllocStatus: RequestStatus.error } }];
    }
    case 'symbol':
      return [{ type: 'r.1', fields: { ...times, SymbolRefID: fields.SymbolRefID, SymbolRequestStatus: 'R' } }];
    case 'risk': {
      const ack = { SendingTime: times.SendingTime, Symbol: printable(fields.Symbol), RiskMgmtID: fields.RiskMgmtID };
      return [{ type: 'x.1', fields: { ...ack, RiskRequestStatus: RequestStatus.error, Text } }];
    }
    default: {
      const cancels = kind === 'cancel' || kind === 'bulk';
      const { OrigClOrdID } = fields;
      const ClOrdID = 'ClOrdID' in fields && !isFastReplace(variant) ? fields.ClOrdID : OrigClOrdID;
      if (kind.startsWith('strategy') || variant === 'F.2') return [{ type: '2.3', fields: report(ClOrdID) }];
      if (isVerbose(member)) {
        const OrderStatus = order ? statusOf(order) : ExecType.rejected;
        return [
          { type: '2.2', fields: { ...report(ClOrdID), ...('Symbol' in fields && echoOf(fields)), OrderStatus } },
        ];
      }
      const RejectedMessageType = cancels ? '2' : kind === 'option' ? '1' : '3';
      const RejectReason = refusal.cause === 'too-late' ? '0' : '1';
      return [{ type: '8.1', fields: { ...times, ClOrdID, OrigClOrdID, RejectedMessageType, RejectReason, Text } }];
    }
  }
}
