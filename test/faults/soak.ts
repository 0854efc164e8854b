/** `npm run soak -- [--seeds COUNT] [--from SEED] [--seed SEED] [--jobs COUNT]`: plays faulty days on every core. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { grouped } from '#shared/decimal';
import { causeOf, counted } from '#shared/words';
import { addUp, playDay, type Tally } from './faulty-day';

type Result = { readonly tally: Tally } | { readonly failure: string };

const PROGRESS_EVERY = 1000;

function wholeNumber(name: string, text: string) {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  console.error(`--${name} takes a whole number from 1, not "${text}"`);
  return process.exit(2);
}

function play(seed: number): Promise<Result> {
  return playDay(seed).then(
    (tally) => ({ tally }),
    (error) => ({ failure: causeOf(error) }),
  );
}

async function soak() {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ options: { seeds: text, from: text, seed: text, jobs: text } });
  const first = wholeNumber(values.seed ? 'seed' : 'from', values.seed ?? values.from ?? '1');
  const count = values.seed ? 1 : wholeNumber('seeds', values.seeds ?? '10000');
  const jobs = Math.min(count, wholeNumber('jobs', values.jobs ?? String(availableParallelism())));
  const startMs = performance.now();
  const elapsed = () => `${Math.round((performance.now() - startMs) / 1000)} s`;
  const tallies: Tally[] = [];
  let [next, played] = [first, 0];

  async function work() {
    const child = fork(fileURLToPath(import.meta.url));
    const died = once(child, 'exit').then(() => undefined);
    while (next < first + count) {
      const seed = next++;
      child.send(seed);
      const [result]: Result[] = (await Promise.race([once(child, 'message'), died])) ?? [];
      if (!result) throw new Error(`Seed ${seed} ended its process`);
      if ('tally' in result) tallies.push(result.tally);
      else console.error(result.failure);
      if (++played % PROGRESS_EVERY === 0) console.log(`${grouped(played)} played in ${elapsed()}`);
    }
    child.disconnect();
  }

  await Promise.all(Array.from({ length: jobs }, work));
  for (const [what, times] of Object.entries(addUp(tallies))) console.log(`${grouped(times).padStart(12)} ${what}`);
  console.log(`${counted(count, 'seed')} in ${elapsed()}: ${grouped(count - tallies.length)} failed`);
  process.exitCode = tallies.length === count ? 0 : 1;
}

if (process.send) process.on('message', async (seed: number) => process.send(await play(seed)));
else await soak();
