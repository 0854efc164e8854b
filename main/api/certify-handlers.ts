import type { certifyCommands, certifyQueries } from '#shared/ipc/certify-calls';
import type { Outcome } from '#shared/ipc/contract';
import { refusal, UserError } from '#shared/problem';
import { protocols } from '#shared/protocol/protocols';
import { saveTrafficAsCase } from '../certification/case-from-traffic';
import { Certifier } from '../certification/certifier';
import { coverageOf } from '../certification/coverage';
import type { EvidenceCalls } from '../certification/evidence/evidence.worker';
import { dissect } from '../codec/dissect';
import { Framer } from '../codec/framer';
import { Job, workerFile } from '../jobs/job';
import { perEngine } from '../jobs/upload-handlers';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

const certifierOf = perEngine((engine) => new Certifier(engine));

async function done(work: unknown): Promise<Outcome> {
  await work;
  return { problems: [] };
}

export function certifyHandlers(engine: Engine): Handlers<typeof certifyQueries & typeof certifyCommands> {
  const certifier = (): Certifier => certifierOf(engine);
  return {
    certifyCatalog: (target) => certifier().catalog(target),
    certifyState: ({ revision }) => (certifier().revision === revision ? null : certifier().state()),
    certifyCase: ({ caseId }) => certifier().detail(caseId),
    certifyCoverage() {
      const { run } = certifier();
      return run ? coverageOf(run) : null;
    },
    certifyFields({ protocol, hex }) {
      const [cut] = new Framer(protocols[protocol]).push(Buffer.from(hex, 'hex'));
      return cut?.kind === 'frame' ? dissect(protocols[protocol], cut.frame) : [];
    },
    certifyRuns: () => certifier().keptRuns(),
    async certifyEvidence({ name }) {
      const { run } = certifier();
      if (!run) return null;
      const job = new Job<EvidenceCalls, string>(workerFile('evidence'));
      await job.start((calls) => calls.base64Of(run, name));
      const { state } = job;
      job.close();
      if (state.state !== 'done')
        throw new Error(`${name} could not be made. ${state.state === 'failed' ? state.error : ''}`);
      return { name, base64: state.result };
    },
    openCertifyRun({ runId }) {
      try {
        certifier().open(runId);
        return { problems: [] };
      } catch (error) {
        if (error instanceof UserError) return { problems: [refusal('failed', error.message)] };
        throw error;
      }
    },

    startRehearsal: (choice) => done(certifier().startRehearsal(choice)),
    startWalkthrough: ({ session, contraSession, ...choice }) =>
      done(certifier().startWalkthrough(choice, session, contraSession)),
    startChecklist: ({ port, ...choice }) => done(certifier().startChecklist(choice, port)),
    playCase: ({ caseId, reach, tester }) => done(certifier().play(caseId, reach, tester)),
    skipInCase: ({ caseId, what, note, tester }) => done(certifier().skip(caseId, what, note, tester)),
    endCase: () => done(certifier().endCase()),
    assistCase: ({ caseId }) => done(certifier().assist(caseId)),
    stopCertifying: () => done(certifier().stop()),
    removeCertifyRun: ({ runId }) => done(certifier().remove(runId)),
    saveAsCase: async (given) => ({
      problems: [],
      path: await saveTrafficAsCase(engine.folder, given, engine.clock.now()),
    }),
  };
}
