/** An allocation ticket: one CUBE trade, and the ways it is split. */
import { grouped } from '../../decimal';
import { counted } from '../../words';
import { allocatedQty, allocationExecId, type CubeTrade, tradeViolations } from './allocation-rules';
import { allocationFields, sideCodes, venues } from './order-fields';
import { termViolations } from './request-rules';
import { seriesFields, seriesWords } from './series';
import {
  blankParty,
  type PartyTicket,
  partyFields,
  partyOf,
  type TicketContext,
  TicketReader,
  type TicketReading,
} from './ticket';
import { lineOf, specOf } from './variants';

/** J.1 has no room for an account or a give-up. */
export interface SplitTicket extends Omit<PartyTicket, 'account' | 'giveUp'> {
  readonly quantity: string;
  readonly openClose: string;
}

export interface AllocationTicket {
  readonly firm: string;
  readonly trade: CubeTrade;
  readonly splits: readonly SplitTicket[];
}

/** A split that leaves these contracts as the trade has them. The exchange keeps nothing that a split does not repeat. */
export function splitOf({ order }: CubeTrade, quantity: number): SplitTicket {
  return { ...partyOf(order), openClose: order.OpenClose, quantity: quantity > 0 ? String(quantity) : '' };
}

export function allocationTicketOf(trade: CubeTrade, firm = ''): AllocationTicket {
  return { firm, trade, splits: [splitOf(trade, trade.quantity)] };
}

/** A split's problems are under "Allocs[0]." and so on; a wrong total is under "Allocs". */
export interface AllocationReading extends TicketReading {
  /** Contracts still to be given out; below zero if the splits come to too many. */
  readonly unallocatedQty: number;
}

export function readAllocationTicket(
  { firm, trade, splits }: AllocationTicket,
  context: TicketContext,
): AllocationReading {
  const reader = new TicketReader();
  const execId = allocationExecId(trade.arcaExId);
  if (!execId) reader.mistake('ExecID', `the ArcaExID ${trade.arcaExId} is not a number, so J.1 cannot carry it`);
  const fields = allocationFields({
    ...seriesFields(trade.series),
    CompanyGroupID: firm,
    ExDestination: venues[context.venue].destination,
    ExecID: execId ?? '0',
    ClOrdID: trade.order.ClOrdID,
    OrderQty: trade.quantity,
    Side: sideCodes[trade.contraSide],
    Allocs: splits.map((split, index) => ({
      ...partyFields({ ...blankParty, ...split }),
      AllocQty: reader.quantity(`Allocs[${index}].AllocQty`, split.quantity),
      OpenClose: split.openClose,
    })),
  });
  return {
    line: lineOf('J.1', fields),
    spec: specOf('J.1'),
    problems: reader.problemsWith([
      ...tradeViolations(fields, trade),
      ...termViolations({ kind: 'allocation', variant: 'J.1', fields }, context),
    ]),
    action: `Allocate ${grouped(trade.quantity)} ${seriesWords(trade.series)} in ${counted(splits.length, 'split')}`,
    unallocatedQty: trade.quantity - allocatedQty(fields),
  };
}
