import { afterEach, describe, expect, test, vi } from 'vitest';
import { Recorder } from '#main/ledger/recorder';
import { Stream } from '#main/session/stream';
import { addUp, playDay } from './faulty-day';

const SEEDS = 200;
const AT_ONCE = 20;

const seedsFrom = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

test.each(seedsFrom(0, SEEDS / AT_ONCE).map((index) => [index * AT_ONCE + 1, (index + 1) * AT_ONCE]))(
  'seeds %i to %i meet every fault, and end with the engine and the exchange in agreement',
  async (first) => {
    const tallies = [];
    for (const seed of seedsFrom(first, AT_ONCE)) tallies.push(await playDay(seed));
    expect(Object.entries(addUp(tallies)).filter(([, times]) => times === 0)).toEqual([]);
  },
);

test('a seed replays the same day', async () => {
  expect(await playDay(5)).toEqual(await playDay(5));
});

describe('recovery broken on purpose is caught, and the seed named', () => {
  afterEach(() => void vi.restoreAllMocks());

  const { event, notDelivered, record } = Stream.prototype;
  const breakages: [string, RegExp, () => void][] = [
    [
      'requests that never arrived are not judged',
      /The orders that arrived differ|Orders are unsettled|Cancels were lost/,
      () =>
        vi.spyOn(Stream.prototype, 'notDelivered').mockImplementation(function (requests, cause) {
          if (!cause.includes('never arrived')) notDelivered.call(this, requests, cause);
        }),
    ],
    [
      'every unanswered order is sent again after a disconnection',
      /Orders were sent twice/,
      () =>
        vi.spyOn(Stream.prototype, 'event').mockImplementation(function (happened) {
          if (happened.kind === 'disconnected') {
            const unanswered = [...this.ledger.requests.unanswered()];
            this.notDelivered(unanswered, 'Presumed lost');
            for (const { line } of unanswered.filter(({ line }) => line.type.startsWith('D'))) {
              event.call(this, { kind: 'queued', line });
            }
          }
          return event.call(this, happened);
        }),
    ],
    [
      'a gap in the replies is stepped over',
      /differ|unsettled|lost/,
      () =>
        vi.spyOn(Stream.prototype, 'record').mockImplementation(function (body) {
          const { numbering, dialect } = this.ledger;
          if (body.kind === 'in')
            numbering.lastInSeq = Math.max(numbering.lastInSeq, dialect.sequenceOf(body.frame) - 1);
          return record.call(this, body);
        }),
    ],
    [
      'a request goes to the socket before the disk',
      /was sent before it was on disk/,
      () =>
        vi.spyOn(Recorder.prototype, 'writeFirst').mockImplementation(function (ledger, timeUs, departures) {
          for (const { request, frame } of departures)
            this.record(ledger, timeUs, { kind: 'out', frame, requestId: request.id });
          return true;
        }),
    ],
  ];

  test.each(breakages)('when %s', async (_, symptom, breakIt) => {
    breakIt();
    const failures = async () => {
      for (const seed of seedsFrom(1, 10)) await playDay(seed);
    };
    const { message } = await failures().then(
      () => new Error('Every day passed'),
      (error) => error,
    );
    expect(message).toMatch(symptom);
    expect(message).toMatch(/^Seed (\d+) .* npm run soak -- --seed \1\n/);
  });
});
