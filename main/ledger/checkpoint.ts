/**
 * A ledger's state during the day, saved a little at a time. Each part holds some of the orders and ids that have
 * changed since they were last saved. The part that leaves none unsaved also holds the rest of the state, and with
 * all the parts before it makes a checkpoint.
 */
import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import type { CheckpointPart, Source } from '../journal/entry';
import { isOpen, type Order } from '../orders/order';
import { PackedOrders } from '../orders/packed-orders';
import { type Traded, tradedBy } from '../positions/traded';
import { Ledger, SNAPSHOT_VERSION } from './ledger';
import type { SavedIds } from './used-ids';

/** An order spends an id of its own, and one for each change. */
const IDS_PER_ORDER = 4;

interface Contents {
  readonly openKeys: string[];
  readonly closedKeys: string[];
  readonly closedIds: string[];
  readonly traded: Traded;
  readonly usedIds: SavedIds['users'];
}

/** Takes up to this many of the ledger's unsaved orders. `entryId` is the journal's last entry. */
export function nextPart(ledger: Ledger, entryId: number, mostOrders: number): CheckpointPart {
  const { orders, usedIds, day } = ledger;
  const taken = orders.takeUnsaved(mostOrders);
  const [open, closed] = [taken.filter(isOpen), taken.filter((order) => !isOpen(order))];
  const contents: Contents = {
    openKeys: open.map(({ key }) => key),
    closedKeys: closed.map(({ key }) => key),
    closedIds: closed.flatMap(({ ids }) => ids),
    traded: tradedBy(closed, day),
    usedIds: usedIds.takeUnsaved(mostOrders * IDS_PER_ORDER),
  };
  const body = {
    state: orders.isSaved && usedIds.isSaved ? ledger.closeCheckpoint() : null,
    contents: JSON.stringify(contents),
    openOrders: pack(open),
    closedOrders: pack(closed),
  };
  return { sourceId: ledger.source.id, entryId, day, version: SNAPSHOT_VERSION, digest: digestOf(body), ...body };
}

/** Damage has to show at the start, when a replay can make up for it, and not when an order is unpacked. */
export function isIntact(part: CheckpointPart): boolean {
  return digestOf(part) === part.digest;
}

function digestOf(part: Pick<CheckpointPart, 'state' | 'contents' | 'openOrders' | 'closedOrders'>): string {
  const hash = createHash('sha256');
  for (const piece of [part.state ?? '', part.contents, part.openOrders, part.closedOrders]) hash.update(piece);
  return hash.digest('base64');
}

/** `parts` are newest first, and an order's newest copy is the one that counts. Closed orders stay packed. */
export function restore(source: Source, state: string, parts: readonly CheckpointPart[]): Ledger {
  const orders = new Map<string, Order>();
  const packed = new PackedOrders();
  const usedIds: SavedIds['users'][] = [];
  const isNewest = (key: string): boolean => !orders.has(key) && !packed.withKey(key);
  const keepNewest = (bytes: Uint8Array, keys: readonly string[]): void => {
    for (const order of unpack(bytes, keys.map(isNewest))) orders.set(order.key, order);
  };
  for (const { contents, openOrders, closedOrders } of parts) {
    const { openKeys, closedKeys: keys, closedIds: ids, traded, usedIds: used }: Contents = JSON.parse(contents);
    usedIds.unshift(used);
    keepNewest(openOrders, openKeys);
    const all = (): Order[] =>
      unpack(
        closedOrders,
        keys.map(() => true),
      );
    const staysPacked = keys.length > 0 && keys.every(isNewest) && packed.add({ keys, ids, traded, unpack: all });
    if (!staysPacked) keepNewest(closedOrders, keys);
  }
  return new Ledger(source, { state }, { orders: [...orders.values()], packed, usedIds: usedIds.flat() });
}

/** One line of JSON for each order. Most were never replaced, and their one request is written once. */
function pack(orders: readonly Order[]): Uint8Array {
  const lines = orders.map((order) =>
    JSON.stringify(order.firstLine === order.line ? { ...order, firstLine: undefined } : order),
  );
  return deflateSync(lines.join('\n'), { level: 1 });
}

function unpack(bytes: Uint8Array, wanted: readonly boolean[]): Order[] {
  const lines = wanted.includes(true) ? inflateSync(bytes).toString().split('\n') : [];
  return lines
    .filter((_, index) => wanted[index])
    .map((line) => {
      const order = JSON.parse(line);
      if (order.firstLine === undefined) order.firstLine = order.line;
      return order;
    });
}
