/**
 * Eight UTPDirect sessions are each handed 1,000 resting orders a second, by the clock, for a minute. The simulator
 * runs in another process with its throttle off, and the sessions' own pacing is set a tenth higher, so that neither
 * is what is measured. The backlog is the orders that are due and not yet acknowledged, sampled all along; its growth
 * is the median of the last quarter less that of the first. Afterwards the journal is read back from the disk.
 */
import { setTimeout } from 'node:timers/promises';
import { replay } from '#main/journal/journal';
import { readJournal } from '#main/journal/sqlite-journal';
import { liveDesk, restingOrder } from './live-desk';
import { figure, median, percentile, size } from './measure';

const SESSIONS = 8;
const PER_SECOND = 1000;
const TICK_MS = 5;
/** An engine that has fallen behind still reads its sockets between two helpings. */
const MOST_IN_ONE_TICK = 100;
/** A twentieth of a second's orders. */
const MOST_GROWTH = (SESSIONS * PER_SECOND) / 20;
const perSession = size(60, 5) * PER_SECOND;
const total = SESSIONS * perSession;

const { desk, folder, stopSimulator } = await liveDesk(SESSIONS, 1.1 * PER_SECOND);
const acknowledged = () => desk.sessions.reduce((sum, { ledger }) => sum + ledger.numbering.lastInSeq, 0);
const backlogs: number[] = [];
const [startMs, startCpu] = [performance.now(), process.cpuUsage()];
for (let handed = 0; handed < perSession; await setTimeout(TICK_MS)) {
  const due = Math.floor(((performance.now() - startMs) * PER_SECOND) / 1000);
  backlogs.push(SESSIONS * due - acknowledged());
  for (const end = Math.min(due, perSession, handed + MOST_IN_ONE_TICK); handed < end; handed++) {
    desk.sessions.forEach((session, index) => {
      const { problems } = desk.submit(session, restingOrder(handed * SESSIONS + index));
      if (problems.length > 0) throw new Error(problems[0].message);
    });
  }
}
for (let waitedMs = 0; acknowledged() < total && waitedMs < 30_000; waitedMs += TICK_MS) await setTimeout(TICK_MS);
const seconds = (performance.now() - startMs) / 1000;
const { user, system } = process.cpuUsage(startCpu);
const working = desk.books.holdings().filter(({ order }) => order.phase === 'working').length;
desk.close();
stopSimulator();

const journal = readJournal(folder.file('journal.db'));
const replyUs: number[] = [];
let sent = 0;
for (const entry of replay(journal, {})) {
  if (entry.body.kind === 'out' && entry.orderKey) sent++;
  if (entry.replyUs !== null) replyUs.push(entry.replyUs);
}
journal.close();

const quarter = Math.ceil(backlogs.length / 4);
figure('Orders journaled, acknowledged and working', Math.min(sent, replyUs.length, working), '', { atLeast: total });
figure('Rate', total / seconds, 'orders a second');
figure('Backlog, median', median(backlogs), 'orders');
figure('Backlog, largest', percentile(backlogs, 100), 'orders');
const growth = median(backlogs.slice(-quarter)) - median(backlogs.slice(0, quarter));
figure('Growth of the backlog', growth, 'orders', { atMost: MOST_GROWTH });
figure('Journal to acknowledgement, 99th percentile', percentile(replyUs, 99) / 1000, 'ms');
figure('Processor time for each order', (user + system) / total, 'µs');
