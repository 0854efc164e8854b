import type { ColDef, GridOptions } from 'ag-grid-community';
import { type ReactNode, useMemo, useState } from 'react';
import { fromUnits, toUnits } from '#shared/decimal';
import { shortOrderId } from '#shared/orders/short-order-id';
import type { Party, TradeView } from '#shared/simulator/views';
import { priceColumn, quantityColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { Button } from '../ui/button';
import { Checkbox } from '../ui/fields';
import type { MenuItem } from '../ui/menu';
import { Empty, Pill } from '../ui/notes';
import { instrumentColumn, marketTimeColumn } from './columns';
import { SmallInput } from './small-input';
import { steer } from './steer';
import { trades } from './store';
import { priceIn } from './typed-values';
import { useTarget } from './use-target';
import type { Watched } from './watching';

const CENT = toUnits('0.01');
const stateWords = { stands: '', corrected: 'Corrected', busted: 'Busted' } as const;

function partyColumn(side: 'buyer' | 'seller', headerName: string): ColDef<TradeView> {
  const partyOf = (trade: TradeView | undefined): Party | null => trade?.[side] ?? null;
  return {
    colId: side,
    headerName,
    initialFlex: 1,
    minWidth: 66,
    valueGetter: ({ data }) => partyOf(data)?.login ?? (data?.how === 'Routed' ? 'Away' : 'House'),
    cellClass: ({ data }) => (partyOf(data) ? `tone-${side === 'buyer' ? 'buy' : 'sell'}` : 'tone-quiet'),
    tooltipValueGetter: ({ data }) => {
      const party = partyOf(data);
      return party && `${party.firm}, order ${shortOrderId(party.clOrdId)}`;
    },
  };
}

const columns: ColDef<TradeView>[] = [
  {
    ...marketTimeColumn,
    field: 'timeMs',
    initialSort: 'desc',
    comparator: (a, b, first, second) => a - b || Number(first.id) - Number(second.id),
  },
  instrumentColumn,
  { ...quantityColumn, field: 'qty', headerName: 'Quantity', width: 74 },
  { ...priceColumn, field: 'price', headerName: 'Price', width: 100 },
  partyColumn('buyer', 'Buyer'),
  partyColumn('seller', 'Seller'),
  {
    colId: 'note',
    headerName: 'Note',
    width: 118,
    cellClass: 'tone-quiet',
    valueGetter: ({ data }) => data && (stateWords[data.state] || data.how),
    cellRenderer: ({ data, value }: { data: TradeView; value: string }) =>
      data.state === 'stands' ? value : <Pill tone={data.state === 'busted' ? 'bad' : 'warning'}>{value}</Pill>,
  },
];

const options: GridOptions<TradeView> = { rowClassRules: { struck: ({ data }) => data?.state === 'busted' } };

function isClients({ buyer, seller }: TradeView): boolean {
  return buyer !== null || seller !== null;
}

export function TradesPanel({ snapshot }: Watched): ReactNode {
  const instrument = snapshot.book?.instrument;
  const [narrowed, setNarrowed] = useState(false);
  const [typed, setTyped] = useState('');
  const filter = useMemo(
    () => (narrowed && instrument ? (each: TradeView) => each.instrument === instrument : undefined),
    [narrowed, instrument],
  );
  const isShown = (each: TradeView): boolean => filter?.(each) ?? true;
  const [chosen, grid] = useTarget(trades, snapshot.trades.filter(isShown).find(isClients));
  const trade = chosen && isShown(chosen) && chosen.state !== 'busted' ? chosen : undefined;
  const usualPrice = trade ? fromUnits(toUnits(trade.price) + CENT) : '';
  const bust: MenuItem = { label: 'Bust', disabled: !trade, run: () => steer({ kind: 'bust', tradeId: trade?.id }) };
  const correct: MenuItem = {
    label: 'Correct',
    disabled: !trade,
    run: () => steer(() => ({ kind: 'correct', tradeId: trade?.id, price: priceIn('Price', typed) ?? usualPrice })),
  };
  return (
    <div className="panel">
      <div className="toolbar">
        <Button disabled={!trade} onClick={bust.run}>
          Bust
        </Button>
        <span className="joined">
          <Button disabled={!trade} onClick={correct.run}>
            Correct to
          </Button>
          <SmallInput
            label="Corrected price"
            placeholder={usualPrice || 'Price'}
            value={typed}
            onChange={setTyped}
            width={88}
          />
        </span>
        <span className="spacer" />
        {instrument && <Checkbox label={`Only ${instrument}`} checked={narrowed} onChange={setNarrowed} />}
      </div>
      <DataGrid
        {...grid}
        id="simulator-trades"
        label="Trades"
        columns={columns}
        options={options}
        filter={filter}
        actions={() => [bust, correct]}
        empty={<Empty title="No trades yet" next="Send an order that reaches the other side, or fill an open one." />}
      />
    </div>
  );
}
