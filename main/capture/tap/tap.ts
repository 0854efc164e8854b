import { UserError } from '#shared/problem';
import type { Direction } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { type Address, formatAddress } from '#shared/settings/address';
import type { Environment } from '#shared/settings/session-settings';
import { causeOf } from '#shared/words';
import type { DataFolder } from '../../desk/data-folder';
import type { Clock } from '../../host/clock';
import { openJournal } from '../../journal/sqlite-journal';
import { Books } from '../../ledger/books';
import { Recorder } from '../../ledger/recorder';
import { Observer } from '../observer';
import { StreamCutter } from '../stream-cutter';
import { connectionOf, type Traffic } from '../traffic';
import { claimTapFolder } from './tap-folders';
import type { Relay, Watcher } from './tcp-relay';

export interface TapSettings {
  readonly protocol: Protocol;
  readonly listen: Address;
  readonly upstream: Address;
  readonly environment: Environment;
  /** The desk's folder. The tap's journal goes in a folder of its own inside it. */
  readonly folder: DataFolder;
  /** Told of connections, bad bytes and a failing journal, in plain words. */
  readonly log: (text: string) => void;
}

export interface Tap {
  readonly address: Address;
  /** Where its own journal is. */
  readonly folder: DataFolder;
  readonly books: Books;
  /** Announces each entry, and reads pages of them. */
  readonly recorder: Recorder;
  close(): void;
}

const thisMachine = /^(localhost|127\.0\.0\.1|0\.0\.0\.0)$/i;

/** Relays connections unchanged and journals what passes. Nothing that the journal does can stop the relay. */
export async function openTap(settings: TapSettings, clock: Clock, relay: Relay): Promise<Tap> {
  const { protocol, listen, upstream, environment, log } = settings;
  if (upstream.port === listen.port && thisMachine.test(upstream.host)) {
    throw new UserError(`The upstream ${formatAddress(upstream)} is the tap itself; give the gateway’s address`);
  }
  const { folder, books, recorder, close } = openStore(settings, clock);
  const observer = new Observer(recorder, environment);
  let failure: string | null = null;
  let dropping = false;
  recorder.recorded.on(() => {
    if (recorder.failure && !failure) log(`The journal cannot be written (${recorder.failure}). Relaying goes on`);
    failure = recorder.failure;
  });

  const emit = (item: Traffic): void => {
    if (item.kind === 'fault' || item.kind === 'closed') log(`${item.connection?.name}: ${item.reason}`);
    if (recorder.full && !dropping) log('Too much is waiting for the journal, so messages now pass unrecorded');
    dropping = recorder.full;
    if (!dropping) observer.observe(item);
  };
  const nowUs = (): number => Math.floor(clock.now() * 1000);
  const watch = (client: Address): Watcher => {
    const connection = connectionOf(client, upstream);
    const cutter = (direction: Direction): StreamCutter =>
      new StreamCutter(protocol, emit, { connection, direction, fromStart: true });
    const cutters = { out: cutter('out'), in: cutter('in') };
    log(`${connection.name}: Connected`);
    return {
      passed: (direction, bytes) => cutters[direction].push(bytes, nowUs()),
      closed(reason) {
        cutters.out.end();
        cutters.in.end();
        emit({ kind: 'closed', connection, reason, timeUs: nowUs() });
      },
    };
  };

  const listener = await relay(listen, upstream, watch).catch((error: unknown) => {
    close();
    throw error;
  });
  return {
    address: listener.address,
    folder,
    books,
    recorder,
    close() {
      listener.close();
      close();
    },
  };
}

function openStore({ folder: desk, protocol, upstream }: TapSettings, clock: Clock): Omit<Tap, 'address'> {
  const { folder, release } = claimTapFolder(desk, protocol.id, upstream);
  const path = folder.file('journal.db');
  try {
    // The relay shares this thread, so each wait for the disk would hold up the other program’s bytes.
    const journal = openJournal(path, 'NORMAL');
    const books = new Books();
    books.catchUp(journal);
    // A tap that was killed never wrote that its connections had gone.
    for (const ledger of books.ledgers) ledger.presumeDown();
    const recorder = new Recorder(journal, books, clock);
    const close = (): void => {
      recorder.close();
      release();
    };
    return { folder, books, recorder, close };
  } catch (error) {
    release();
    throw error instanceof UserError
      ? error
      : new UserError(`Cannot open the tap’s journal ${path}: ${causeOf(error)}`);
  }
}
