import './allocation.css';
import { Plus } from 'lucide-react';
import { type FormEvent, type ReactNode, useId, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { Allocation, FillRow } from '#shared/ipc/rows';
import { sideWords } from '#shared/orders/terms';
import { isError } from '#shared/problem';
import { type CubeTrade, MOST_SPLITS } from '#shared/protocol/ugw/allocation-rules';
import { allocationTicketOf, readAllocationTicket, splitOf } from '#shared/protocol/ugw/allocation-ticket';
import { call } from '../engine/call';
import { fills, orders, useDesk } from '../engine/desk';
import { type OptionSession, optionSessionNamed, useTicketContext } from '../options/option-session';
import { placeProblems } from '../tickets/placed-problems';
import { useSend } from '../tickets/use-send';
import { Button } from '../ui/button';
import { closeDialog, Dialog, openDialog } from '../ui/dialog';
import { ProblemNote } from '../ui/fields';
import type { MenuItem } from '../ui/menu';
import { Callout, Pill } from '../ui/notes';
import { toast } from '../ui/toasts';
import { cubeTradeOf } from './cube-trade';
import { splitRows } from './split-rows';

interface Subject {
  readonly fill: FillRow;
  readonly trade: CubeTrade;
  readonly firm: string;
}

async function allocate(fill: FillRow): Promise<void> {
  const order = orders.get(fill.orderKey);
  const line = (await call('order', { orderKey: fill.orderKey }))?.line;
  const trade = order && line && cubeTradeOf(fill, order, line);
  if (trade) openDialog(<AllocationDialog fill={fill} trade={trade} firm={order.firm} />);
  else toast('This cross was not sent from here, so its terms are not known', 'bad');
}

export function allocationActions(fill: FillRow): MenuItem[] {
  if (!fill.allocatable && !fill.allocation) return [];
  const { status, lost } = useDesk.getState();
  return [
    {
      label: fill.allocatable ? 'Allocate…' : 'Allocation…',
      shortcut: 'A',
      disabled: status.readOnly !== null || lost,
      run: () => allocate(fill),
    },
  ];
}

function AllocationDialog(subject: Subject): ReactNode {
  const session = useDesk(() => optionSessionNamed(subject.fill.session));
  const allocation = useDesk(() => fills.get(subject.fill.key)?.allocation);
  const [refusedId, setRefusedId] = useState<string>();
  if (session && (!allocation || allocation.state === 'not-delivered' || allocation.id === refusedId))
    return <SplitForm {...subject} session={session} again={refusedId !== undefined} />;
  return (
    <Dialog
      title="Allocation"
      width={480}
      footer={
        <>
          {session && allocation?.state === 'answered' && (
            <Button onClick={() => setRefusedId(allocation.id)}>That was a refusal: try again</Button>
          )}
          <Button look="primary" onClick={closeDialog} data-autofocus>
            Done
          </Button>
        </>
      }
    >
      <TradeLine {...subject} />
      {allocation ? (
        <Answer allocation={allocation} />
      ) : (
        <Callout tone="bad">Add session {subject.fill.session} again to allocate its trades.</Callout>
      )}
    </Dialog>
  );
}

function TradeLine({ fill, trade }: Subject): ReactNode {
  return (
    <p>
      {sideWords[fill.side].past} {grouped(fill.qty)} <b>{fill.series}</b> at {grouped(fill.price)}
      <span className="tone-quiet"> · ArcaExID {trade.arcaExId}</span>
    </p>
  );
}

function Answer({ allocation: { state, detail } }: { allocation: Allocation }): ReactNode {
  if (state !== 'answered') return <Callout tone="accent">Sent. The exchange has not answered yet.</Callout>;
  return (
    <>
      <Callout tone="accent">
        The exchange answered: <b>{detail}</b>
      </Callout>
      <p className="tone-quiet">
        The answer’s status codes are not documented, so go by its words. A trade can be allocated only once.
      </p>
    </>
  );
}

function SplitForm({ session, again, ...subject }: Subject & { session: OptionSession; again: boolean }): ReactNode {
  const { trade, firm } = subject;
  const formId = useId();
  const [ticket, setTicket] = useState(() => allocationTicketOf(trade, firm));
  const [tried, setTried] = useState(false);
  const { line, action, unallocatedQty, ...reading } = readAllocationTicket(ticket, useTicketContext(session));
  const sending = useSend(line);
  const { problemOf, unplaced } = placeProblems([...reading.problems, ...sending.problems], tried);

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    setTried(true);
    if (reading.problems.some(isError)) return;
    await sending.send((token) => call('submit', { session: session.settings.name, line, token, again }));
  };
  const rows = splitRows(ticket.splits, (splits) => setTicket({ ...ticket, splits }), problemOf);
  const total = problemOf('', 'Allocs');
  const button = (
    <Button look="primary" type="submit" form={formId}>
      {action}
    </Button>
  );
  return (
    <Dialog title="Allocate a CUBE trade" width={800} footer={button}>
      <TradeLine {...subject} />
      <form id={formId} className="splits" aria-label="Splits" noValidate onSubmit={submit}>
        {rows}
        {total && <ProblemNote problem={total} />}
        <div className="toolbar">
          <Button
            disabled={ticket.splits.length >= MOST_SPLITS}
            onClick={() => setTicket({ ...ticket, splits: [...ticket.splits, splitOf(trade, unallocatedQty)] })}
          >
            <Plus aria-hidden /> Add a split
          </Button>
          <span className="tone-quiet">Up to ten. A trade can be allocated only once.</span>
          <span className="spacer" />
          <Balance unallocatedQty={unallocatedQty} />
        </div>
      </form>
      {unplaced()}
    </Dialog>
  );
}

function Balance({ unallocatedQty }: { unallocatedQty: number }): ReactNode {
  if (unallocatedQty === 0) return <Pill tone="good">Adds up</Pill>;
  return (
    <Pill tone="warning">
      {grouped(Math.abs(unallocatedQty))} {unallocatedQty > 0 ? 'left to allocate' : 'too many'}
    </Pill>
  );
}
