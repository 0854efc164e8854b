import type { ColDef } from 'ag-grid-community';
import { type FormEvent, type ReactNode, useState } from 'react';
import { asPrice, toUnits } from '#shared/decimal';
import type { ReferencePrice } from '#shared/ipc/guard-calls';
import { typedInstrument } from '#shared/positions/read-openings';
import { typedPrice } from '#shared/typed-numbers';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { useRows, useSettledRevision } from '../engine/use-rows';
import { priceColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { Button } from '../ui/button';
import type { MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { toast } from '../ui/toasts';
import { EnvironmentButtons, useEnvironment } from './environment';

const columns: ColDef<ReferencePrice>[] = [
  { field: 'instrument', headerName: 'Instrument', cellClass: 'strong', initialFlex: 1, initialSort: 'asc' },
  { ...priceColumn, field: 'price', headerName: 'Price' },
  {
    colId: 'from',
    headerName: 'From',
    width: 110,
    cellClass: 'tone-quiet',
    valueGetter: ({ data }) => (data?.from === 'fill' ? 'Our last fill' : 'Entered'),
  },
];

/** The prices by which the collar judges a limit order, and the notional limits a market order. */
export function ReferencePanel(): ReactNode {
  const environment = useEnvironment();
  const readOnly = useReadOnly();
  const rows = useRows(
    useQuery('limits', { environment }, useSettledRevision())?.referencePrices,
    (row) => row.instrument,
  );
  const [typed, setTyped] = useState({ instrument: '', price: '' });
  const enter = (instrument: string, price: string | null): Promise<boolean> =>
    act(call('setReferencePrice', { environment, instrument, price }));

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const [named, price] = [typedInstrument(typed.instrument), typedPrice(typed.price)];
    if ('error' in named) return toast(`Instrument: ${named.error}`, 'bad');
    if ('error' in price || toUnits(price.value) === 0n)
      return toast(`Price: ${'error' in price ? price.error : 'give one above zero'}`, 'bad');
    if (await enter(named.value.instrument, asPrice(price.value))) setTyped({ instrument: '', price: '' });
  };
  const actions = ([row]: ReferencePrice[]): MenuItem[] =>
    row?.from === 'user'
      ? [{ label: 'Forget this price', shortcut: 'Del', disabled: readOnly, run: () => enter(row.instrument, null) }]
      : [];

  return (
    <div className="panel">
      <div className="toolbar">
        <EnvironmentButtons />
      </div>
      <form className="toolbar" onSubmit={submit}>
        <input
          className="input capitals"
          aria-label="Instrument"
          placeholder="Symbol or series"
          value={typed.instrument}
          onChange={({ target }) => setTyped({ ...typed, instrument: target.value })}
        />
        <input
          className="input right"
          style={{ flexBasis: 90 }}
          aria-label="Reference price"
          placeholder="Price"
          value={typed.price}
          onChange={({ target }) => setTyped({ ...typed, price: target.value })}
        />
        <Button type="submit" disabled={readOnly}>
          Set
        </Button>
      </form>
      <DataGrid
        id="reference-prices"
        label="Reference prices"
        rows={rows}
        columns={columns}
        actions={actions}
        empty={<Empty title="No reference prices" next="Each fill sets one. Until then, enter one above." />}
      />
    </div>
  );
}
