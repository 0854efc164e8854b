import type { Outcome } from '#shared/ipc/contract';
import type { supportCommands, supportQueries } from '#shared/ipc/support-calls';
import { refusal, UserError } from '#shared/problem';
import { parseAddress } from '#shared/settings/address';
import { causeOf } from '#shared/words';
import { workerFile } from '../jobs/job';
import { perEngine, uploadsOf } from '../jobs/upload-handlers';
import type { Session } from '../session/session';
import { previewRaw, rawRefusal } from '../support/raw-message';
import type { ReaderThread } from '../support/reader-thread';
import { Traces } from '../support/traces';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

const LOOPBACK = '127.0.0.1';
const done: Outcome = { problems: [] };

const tracesOf = perEngine((engine) => new Traces(engine, uploadsOf(engine), workerFile));

export function supportHandlers(engine: Engine): Handlers<typeof supportQueries & typeof supportCommands> {
  const traces = (): Traces => tracesOf(engine);
  const reader = (trace: string): Promise<ReaderThread> => traces().reader(trace);
  const sessionNamed = (name: string): Session => {
    const session = engine.desk?.session(name);
    if (!session) throw new UserError(`There is no session ${name}`);
    return session;
  };
  const onLine = (name: string, act: (session: Session) => boolean): Outcome => {
    if (act(sessionNamed(name))) return done;
    const failure = engine.desk?.recorder.failure;
    const cause = failure ? `The journal cannot be written: ${failure}` : `${name} is not logged on. Connect it first`;
    return { problems: [refusal('not-sent', cause)] };
  };

  return {
    traces: () => traces().rows(),
    beginCapture({ uploadId }) {
      try {
        return { trace: traces().captures.begin(uploadId) };
      } catch (error) {
        return { error: causeOf(error) };
      }
    },
    cancelCapture({ trace }) {
      traces().captures.cancel(trace);
      return null;
    },
    removeCapture: ({ trace }) =>
      traces()
        .removeCapture(trace)
        .then(
          () => done,
          (error: unknown) => ({ problems: [refusal('failed', causeOf(error))] }),
        ),
    traceProgress: async ({ trace }) => (await reader(trace)).ask('progress'),
    messagePage: async ({ trace, start, count, ...list }) => (await reader(trace)).ask('page', list, start, count),
    messagePlace: async ({ trace, id, ...list }) => (await reader(trace)).ask('place', list, id),
    inspectMessage: async ({ trace, id }) => (await reader(trace)).ask('inspect', id),
    traceOrders: async ({ trace, afterRevision }) => (await reader(trace)).ask('orderChanges', afterRevision),
    orderLife: async ({ trace, orderKey }) => (await reader(trace)).ask('life', orderKey),
    findings: async ({ trace }) =>
      (await reader(trace)).ask('findings', traces().present(trace), traces().captures.isReading(trace)),
    lineReports: async ({ trace, spanS }) => (await reader(trace)).ask('lineReports', spanS, traces().present(trace)),
    previewRaw: ({ session, message }) => previewRaw(engine.books, sessionNamed(session), message),

    async startTap({ port, upstream: given, ...kind }) {
      const upstream = parseAddress(given);
      if (!upstream) return { problems: [refusal('bad-address', 'write it as HOST:PORT', 'upstream')] };
      return {
        problems: [],
        trace: await traces().taps.start({ ...kind, upstream, listen: { host: LOOPBACK, port } }),
      };
    },
    async stopTap({ trace }) {
      await traces().taps.stop(trace);
      return done;
    },
    saveIncident: async ({ trace, masked }) => ({ problems: [], path: await traces().saveIncident(trace, masked) }),
    testRequest: ({ session }) => onLine(session, (found) => found.sender.testRequest()),
    logOnFrom({ session, seq }) {
      const found = sessionNamed(session);
      if (!found.isIdle) found.disconnect(`Disconnected by the user, to log on from ${seq}`);
      found.connect(seq);
      return done;
    },
    setNextOutSeq: ({ session, seq }) => onLine(session, (found) => found.sender.setNextOutSeq(seq)),
    sendRaw({ session, hex }) {
      const refused = rawRefusal(engine.books, sessionNamed(session), hex);
      return refused
        ? { problems: [refused] }
        : onLine(session, (found) => found.sender.sendRaw(Buffer.from(hex, 'hex')));
    },
  };
}
