import { type CaseRecord, type ClientFault, type Run, tallyOf, verdictOf } from '#shared/certification/run';
import { escaped } from '#shared/markup';

function secondsOf({ attempts }: CaseRecord): number {
  const last = attempts.at(-1);
  return last ? (last.endedMs - last.startedMs) / 1000 : 0;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');
}

function testCase(run: Run, record: CaseRecord): string {
  const last = record.attempts.at(-1);
  const verdict = verdictOf(record);
  const head = `    <testcase${attributes({ name: record.id, classname: `${run.protocol}.${record.topic}`, time: secondsOf(record).toFixed(3) })}`;
  if (verdict === 'passed') return `${head}/>`;
  const message = attributes({ message: last?.detail || (last ? 'It was not finished.' : 'It was not run.') });
  const differences = (last?.steps ?? [])
    .flatMap(({ comparisons }) => comparisons.filter(({ agrees }) => !agrees))
    .map(({ field, expected, actual }) => `${field}: expected ${expected}, actual ${actual || 'none'}`);
  const body = [record.title, ...differences].map(escaped).join('\n');
  return `${head}>\n      ${verdict === 'failed' ? `<failure${message}>${body}</failure>` : `<skipped${message}/>`}\n    </testcase>`;
}

function faultCase(run: Run, { kind, summary, messages }: ClientFault): string {
  const head = `    <testcase${attributes({ name: kind, classname: `${run.protocol}.Faults of the client`, time: 0 })}>`;
  const bytes = messages.map(({ direction, hex }) => `${direction} ${hex}`).join('\n');
  return `${head}\n      <failure${attributes({ message: summary })}>${bytes}</failure>\n    </testcase>`;
}

/** A `testcase` for each case, and a failed one for each fault of a client. Whatever neither passed nor failed is skipped. */
export function junitOf(run: Run): string {
  const faults = run.client?.faults ?? [];
  const { passed, failed } = tallyOf([...run.cases.map(verdictOf), ...faults.map(() => 'failed' as const)]);
  const tests = run.cases.length + faults.length;
  const time = run.cases.reduce((sum, record) => sum + secondsOf(record), 0).toFixed(3);
  const counts = { tests, failures: failed, errors: 0, skipped: tests - passed - failed, time };
  const { gateway, environment, login, tester } = run;
  const properties = Object.entries({ gateway, environment, login, tester });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'Buttonwood certification', ...counts })}>`,
    `  <testsuite${attributes({ name: run.protocol, timestamp: new Date(run.startedMs).toISOString(), ...counts })}>`,
    '    <properties>',
    ...properties.map(([name, value]) => `      <property${attributes({ name, value })}/>`),
    '    </properties>',
    ...run.cases.map((record) => testCase(run, record)),
    ...faults.map((fault) => faultCase(run, fault)),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
