import { create } from 'zustand';
import type { BasketKey } from '#shared/basket/columns';
import { type Entry, entryOf, hasLeft, type Tally, tallyOf } from '#shared/basket/entry';
import type { Basket, BasketRow } from '#shared/basket/read-basket';
import { type Market, marketOf } from '#shared/basket/read-row';
import type { SessionRow } from '#shared/ipc/rows';
import { cleanCell } from '#shared/spreadsheet/cells';
import { useDesk } from '../engine/desk';
import { RowSet } from '../engine/row-set';
import { chosenSession } from '../tickets/ticket-session';
import { destinationsOf, type Routes, sessionsFor } from './destinations';

const ROWS_PER_TURN = 500;

export interface LoadedBasket extends Omit<Basket, 'rows'> {
  readonly id: string;
  /** The file's name, or "Pasted rows". */
  readonly name: string;
  /** It has the same rows as the last one sent. */
  readonly repeats: boolean;
}

/** While there is one, the rows cannot be changed. */
interface Work {
  readonly kind: 'checking' | 'sending';
  readonly done: number;
  readonly total: number;
}

interface BasketState {
  readonly basket: LoadedBasket | null;
  readonly sessionNames: Readonly<Record<Market, string>>;
  /** The kinds of row that are not left out. */
  readonly markets: readonly Market[];
  readonly tally: Tally;
  readonly work: Work | null;
  /** Why the last sending ended early. */
  readonly halt: string;
}

export const entries = new RowSet<Entry>(({ number }) => String(number));

export const useBasket = create<BasketState>(() => ({
  basket: null,
  sessionNames: { stock: '', option: '' },
  markets: [],
  tally: tallyOf([]),
  work: null,
  halt: '',
}));

entries.subscribe(() => useBasket.setState({ tally: tallyOf(entries.all()) }));

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Only the sessions that the rows were checked for: one that has since been removed is not replaced by another. */
export function routesIn(sessions: readonly SessionRow[], names = useBasket.getState().sessionNames): Routes {
  const named = (market: Market): SessionRow | undefined =>
    sessionsFor(market, sessions).find(({ settings }) => settings.name === names[market]);
  return { stock: named('stock'), option: named('option') };
}

function judge({ notation }: LoadedBasket): (row: BasketRow & Pick<Entry, 'edited'>) => Entry {
  const destinations = destinationsOf(routesIn(useDesk.getState().sessions));
  return (row) => entryOf(row, notation, destinations);
}

function store(changed: readonly Entry[]): void {
  entries.apply(changed);
  const used = entries.all().filter(({ stage }) => stage !== 'left-out');
  const has = (market: Market): boolean => used.some(({ cells }) => marketOf(cells) === market);
  useBasket.setState({ markets: (['stock', 'option'] as const).filter(has) });
}

/** A few rows at a time, so that the window still answers the keyboard. */
async function check(basket: LoadedBasket, rows: readonly BasketRow[]): Promise<void> {
  const entryFor = judge(basket);
  const checked: Entry[] = [];
  while (checked.length < rows.length) {
    useBasket.setState({ work: { kind: 'checking', done: checked.length, total: rows.length } });
    if (checked.length > 0) await pause(0);
    checked.push(...rows.slice(checked.length, checked.length + ROWS_PER_TURN).map(entryFor));
  }
  store(checked);
  useBasket.setState({ work: null });
}

export function clearBasket(): void {
  entries.replace([]);
  useBasket.setState({ basket: null, markets: [], halt: '' });
}

export function loadBasket(name: string, { rows, ...sheet }: Basket, repeats: boolean): Promise<void> {
  clearBasket();
  const { sessionNames } = useBasket.getState();
  const nameFor = (market: Market): string =>
    chosenSession(sessionsFor(market, useDesk.getState().sessions), sessionNames[market])?.settings.name ?? '';
  const basket = { ...sheet, id: crypto.randomUUID(), name, repeats };
  useBasket.setState({ basket, sessionNames: { stock: nameFor('stock'), option: nameFor('option') } });
  return check(basket, rows);
}

export async function chooseSession(market: Market, name: string): Promise<void> {
  const { basket, work, sessionNames } = useBasket.getState();
  if (!basket || work) return;
  useBasket.setState({ sessionNames: { ...sessionNames, [market]: name } });
  await check(
    basket,
    entries.all().filter((entry) => !hasLeft(entry) && entry.stage !== 'left-out' && marketOf(entry.cells) === market),
  );
}

/** The only way that the user changes rows, and so the place that keeps a sent row from becoming ready again. */
function change(rows: readonly Entry[], to: (entry: Entry, entryFor: ReturnType<typeof judge>) => Entry): void {
  const { basket, work } = useBasket.getState();
  if (!basket || work) return;
  const entryFor = judge(basket);
  const current = rows.flatMap((row) => entries.get(entries.keyOf(row)) ?? []);
  store(current.filter((entry) => !hasLeft(entry)).map((entry) => to(entry, entryFor)));
}

export function editCell(row: Entry, key: BasketKey, text: string): void {
  change([row], (entry, entryFor) =>
    entryFor({ ...entry, cells: { ...entry.cells, [key]: cleanCell(text) }, edited: true }),
  );
}

export function leaveOut(rows: readonly Entry[]): void {
  change(rows, (entry) => ({ ...entry, stage: 'left-out' }));
}

/** For rows that were left out, held or refused. */
export function putBack(rows: readonly Entry[]): void {
  change(rows, (entry, entryFor) => entryFor(entry));
}
