import type { backOfficeCommands, backOfficeQueries } from '#shared/ipc/back-office-calls';
import { BackOffice } from '../firm-output/back-office';
import { saveMark } from '../firm-output/marks';
import { simulatorFirmOutput } from '../firm-output/simulator-file';
import { workerFile } from '../jobs/job';
import { perEngine, uploadHandlers, uploadsOf } from '../jobs/upload-handlers';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

const backOfficeOf = perEngine((engine) => new BackOffice(engine, uploadsOf(engine), workerFile('back-office')));

/** A question about work that is not done has an empty answer. */
export function backOfficeHandlers(engine: Engine): Handlers<typeof backOfficeQueries & typeof backOfficeCommands> {
  const office = (): BackOffice => backOfficeOf(engine);
  return {
    ...uploadHandlers(engine),
    backOffice: () => office().state(),
    runBackOffice(inputs) {
      office().run(inputs);
      return office().state();
    },
    cancelBackOffice() {
      office().cancel();
      return office().state();
    },
    firmRecords: async ({ query, offset, limit }) =>
      (await office().reading.finished?.records(query, offset, limit)) ?? { records: [], total: 0 },
    firmOrderLife: async ({ firm, clOrdId }) => (await office().reading.finished?.life(firm, clOrdId)) ?? [],
    firmTotals: ({ by }) => office().reading.finished?.totals(by) ?? [],
    async simulatorFirmOutput() {
      const file = engine.simulator && (await simulatorFirmOutput(engine.simulator));
      return file ? { name: file.name, base64: file.bytes.toString('base64') } : null;
    },
    breaks: ({ offset }) => office().reconciliation.finished?.breaks(engine.folder.path, offset) ?? [],
    breakMessages: ({ breakId }) => office().reconciliation.finished?.messages(breakId) ?? [],
    markBreak({ breakId, ...mark }) {
      saveMark(engine.folder, breakId, mark, engine.clock.now());
      return { problems: [] };
    },
  };
}
