import type { DataFolder } from '#main/desk/data-folder';
import type { Desk } from '#main/desk/desk';
import { openDesk } from '#main/desk/open-desk';
import { systemHost } from '#main/host/host';
import { BuiltInSimulator } from '#main/simulator/built-in';
import { UserError } from '#shared/problem';
import { type SessionSettings, usesBuiltInSimulator } from '#shared/settings/session-settings';

/** Claims the folder and opens its desk for one command, with the built-in simulator if the session needs it. */
export async function withScriptDesk<Result>(
  folder: DataFolder,
  settings: SessionSettings,
  work: (desk: Desk, closeLater: (close: () => void) => void) => Promise<Result>,
): Promise<Result> {
  const closers = [folder.claim()];
  try {
    const simulator = usesBuiltInSimulator(settings)
      ? await BuiltInSimulator.start(folder.file('simulator.db'), systemHost)
      : undefined;
    closers.push(() => simulator?.close());
    const { desk, damage } = openDesk(folder, systemHost, simulator);
    closers.push(() => desk.close());
    if (damage) throw new UserError(damage);
    return await work(desk, (close) => closers.push(close));
  } finally {
    for (const close of closers.reverse()) close();
  }
}
