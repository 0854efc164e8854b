import type { Outcome } from '#shared/ipc/contract';
import { problemsIn } from '#shared/settings/session-settings';
import { type Control, controlSchema } from '#shared/simulator/controls';
import { act, outcomeOf } from '../engine/act';
import { call } from '../engine/call';
import { toast } from '../ui/toasts';
import { refresh, useSimulator } from './store';

/** Gives a control to the gateway that is showing. `read` may throw to say what is wrong with the typed values. */
export function tryControl(read: () => Control): Promise<Outcome> {
  const run = async (): Promise<Outcome> => {
    const parsed = controlSchema.safeParse(read());
    if (!parsed.success) return { problems: problemsIn(parsed.error) };
    const outcome = await call('simulatorControl', {
      protocol: useSimulator.getState().protocol,
      control: parsed.data,
    });
    await refresh();
    return outcome;
  };
  return outcomeOf(run());
}

/** For a button. `done` is for a control whose effect the workspace does not show. */
export async function steer(control: Control | (() => Control), done?: string): Promise<boolean> {
  const worked = await act(tryControl(typeof control === 'function' ? control : () => control));
  if (worked && done) toast(done);
  return worked;
}
