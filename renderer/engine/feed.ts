import type { Batch } from '#shared/ipc/rows';
import { call } from './call';
import { type DeskState, fills, orders, useDesk } from './desk';

/** A batch of this many orders is part of a flood, in which the counters are drawn a few times a second. */
const FLOOD_ORDERS = 20;
const COUNTERS_REST_MS = 300;

let latest = useDesk.getState();
let drawLater: ReturnType<typeof setTimeout> | undefined;

/** Keeps the old object where nothing in it changed, so that selectors do not fire. */
function reuse<Value>(old: Value | undefined, fresh: Value): Value {
  return old !== undefined && JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh;
}

function draw(): void {
  clearTimeout(drawLater);
  drawLater = undefined;
  useDesk.setState(latest);
}

/** Whether anything but a counter has changed. */
function isNews(now: DeskState, old: DeskState): boolean {
  const lines = ({ sessions }: DeskState): string => sessions.map(({ state, armed }) => `${state} ${armed}`).join();
  return now.status !== old.status || now.mitigation !== old.mitigation || lines(now) !== lines(old);
}

function apply(batch: Batch): void {
  const old = latest;
  const removed = new Set(batch.removedOrderKeys);
  const replacedKeys = [...removed, ...batch.orders.map(({ key }) => key)];
  const wereOpen = replacedKeys.filter((key) => orders.get(key)?.open).length;
  orders.apply(batch.orders, batch.removedOrderKeys);
  const removedFills = removed.size > 0 ? fills.all().filter(({ orderKey }) => removed.has(orderKey)) : [];
  fills.apply(
    batch.fills,
    removedFills.map(({ key }) => key),
  );

  const sessions = batch.sessions.map((session, index) => {
    const was = old.sessions[index];
    return reuse(was, { ...session, settings: reuse(was?.settings, session.settings) });
  });
  const sameSessions =
    sessions.length === old.sessions.length && sessions.every((each, index) => each === old.sessions[index]);
  latest = {
    ...old,
    status: reuse(old.status, batch.status),
    sessions: sameSessions ? old.sessions : sessions,
    mitigation: batch.mitigation ? reuse(old.mitigation, batch.mitigation) : old.mitigation,
    lastEntryId: batch.lastEntryId,
    orderCount: orders.size,
    openCount: old.openCount - wereOpen + batch.orders.filter(({ open }) => open).length,
    nowMs: Date.now(),
  };
  if (batch.orders.length < FLOOD_ORDERS || isNews(latest, old)) draw();
  else drawLater ??= setTimeout(draw, useDesk.getState().nowMs + COUNTERS_REST_MS - latest.nowMs);
}

/** It sets no timer, which a hidden window would get only once a minute. The engine leaves a rest between batches. */
async function follow(): Promise<never> {
  for (;;) apply(await call('nextBatch', {}));
}

/** Resolves with the first batch. The window asks for each next one when it is ready, and so sets the pace. */
export async function startFeed(): Promise<void> {
  apply(await call('nextBatch', {}));
  follow().catch(() => {
    latest = { ...latest, lost: true };
    draw();
  });
}
