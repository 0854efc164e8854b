/** `npm run bench -- [--quick] [--skip NAME]... [NAME]...`: builds the app, then runs each benchmark in its own process. */
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { bundleAll } from './bundle';
import { runScript } from './script';

const FOLDER = 'test/bench';
const SUFFIX = '.bench.ts';
/** How a benchmark that ran to its end says that it missed a target. */
const MISSED = 3;

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' }, skip: { type: 'string', multiple: true, default: [] } },
  allowPositionals: true,
});
const known = readdirSync(FOLDER)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const unknown = [...positionals, ...values.skip].find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark named ${unknown}. There are: ${known.join(', ')}.`);
  process.exit(2);
}

function run(name: string) {
  console.log(`\n${name}`);
  const startMs = performance.now();
  const status = runScript(`${FOLDER}/${name}${SUFFIX}`, values.quick ? ['--quick'] : []);
  const outcome = status === 0 ? 'ran' : status === MISSED ? 'MISSED a target' : 'FAILED';
  return { name, status, line: `${outcome} in ${Math.round((performance.now() - startMs) / 1000)} s` };
}

await bundleAll();
const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus().length} × ${cpus()[0]?.model}, ${memory}, ${process.platform}, Node ${process.versions.node}`);
if (values.quick) console.log('A quick run checks that the benchmarks work. Its sizes are too small to judge by.');
const results = (positionals.length > 0 ? positionals : known).filter((name) => !values.skip.includes(name)).map(run);
console.log();
for (const { name, line } of results) console.log(`${name.padEnd(20)} ${line}`);
process.exitCode = results.every(({ status }) => status === 0) ? 0 : 1;
