/** Certification cases and their attempts, as a terminal shows them. */
import { lineIn } from '#main/certification/coverage';
import type { Plan } from '#main/certification/plan';
import type { Attempt, ClientFault, RunMessage, StepWords } from '#shared/certification/run';
import { terminalText } from './table';

const VERDICT_WIDTH = 8;

function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${terminalText(line)}\n`).join('');
}

function stepLine({ action, expected }: StepWords): string {
  return expected.length > 0 ? `${action}. Expect ${expected.join('; ')}` : action;
}

/** The id comes first, so that a script can cut it out. */
export function listText(plans: readonly Plan[], withSteps = false): string {
  const width = Math.max(...plans.map(({ id }) => id.length));
  return textOf(
    plans.flatMap(({ id, title, steps }) => [
      `${id.padEnd(width)}  ${title}`,
      ...(withSteps ? steps.map(({ words }, at) => `    ${at + 1}. ${stepLine(words)}`) : []),
    ]),
  );
}

function messageLine({ protocol }: Plan, message: RunMessage): string {
  const { direction, party, type, summary } = message;
  const used = Object.entries(lineIn(protocol, message)?.fields ?? {}).filter(
    ([, value]) => !/^[0.]*$/.test(String(value)),
  );
  const fields = used.length > 0 ? ` ${JSON.stringify(Object.fromEntries(used))}` : '';
  return `    ${party} ${direction ?? 'closed'} ${type} ${summary}${fields}`;
}

export function attemptText(
  plan: Plan,
  { verdict, detail, steps, messages, leftOver }: Attempt,
  verbose = false,
): string {
  const differences = steps
    .filter((step) => step.verdict === 'failed')
    .flatMap(({ comparisons }) => comparisons.filter(({ agrees }) => !agrees))
    .map(({ field, expected, actual }) => `  ${field}: expected ${expected}, actual ${actual || 'none'}`);
  const notes = [detail, ...differences, leftOver && `Left behind: ${leftOver}`].filter(Boolean);
  return textOf([
    `${verdict.padEnd(VERDICT_WIDTH)} ${plan.id}  ${plan.title}`,
    ...notes.map((note) => `${' '.repeat(VERDICT_WIDTH)} ${note}`),
    ...(verbose ? steps.map((step, at) => `    ${at + 1}. ${step.verdict}: ${stepLine(step)}`) : []),
    ...(verbose ? messages.map((message) => messageLine(plan, message)) : []),
  ]);
}

export function faultsText(faults: readonly ClientFault[]): string {
  return textOf(
    faults.flatMap(({ kind, summary, messages }) => [
      `${'fault'.padEnd(VERDICT_WIDTH)} ${kind}  ${summary}`,
      ...messages.map(({ direction, type, hex }) => `    ${direction} ${type} ${hex}`),
    ]),
  );
}
