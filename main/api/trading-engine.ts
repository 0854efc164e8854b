import type { DataFolder } from '../desk/data-folder';
import { openDesk } from '../desk/open-desk';
import { readSettings } from '../desk/settings-file';
import type { Host } from '../host/host';
import { Signal } from '../signal';
import { BuiltInSimulator } from '../simulator/built-in';
import type { Engine } from './engine';
import { liveSessionRow } from './session-rows';

/** Claims the folder, starts the built-in simulator, and connects the saved sessions. Throws `FolderInUse`. */
export async function openTradingEngine(folder: DataFolder, host: Host): Promise<Engine> {
  const closers = [folder.claim()];
  const close = (): void => {
    for (const closer of closers.splice(0).reverse()) closer();
  };
  try {
    const { sessions } = readSettings(folder);
    const simulator = await BuiltInSimulator.start(folder.file('simulator.db'), host);
    closers.push(() => simulator.close());
    const { desk, damage } = openDesk(folder, host, simulator);
    closers.push(() => desk.close());

    const closing = new Signal();
    closers.push(() => closing.emit());
    const changed = new Signal();
    desk.recorder.recorded.on(() => changed.emit());
    desk.sessionsChanged.on(() => changed.emit());
    for (const session of desk.start(sessions)) if (session.settings.connectAtStart) session.connect();
    return {
      folder,
      clock: host.clock,
      books: desk.books,
      exposures: desk.exposures,
      desk,
      simulator: simulator.simulator,
      closing,
      changed,
      status: () => ({ readOnly: null, storeFailure: damage ?? desk.recorder.failure }),
      sessionRows: () => desk.sessions.map((session) => liveSessionRow(session, host.clock)),
      entries: (query) => desk.recorder.entries(query),
      latestDeskRecords: (limit) => desk.recorder.latestDeskRecords(limit),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
