import type { EvidenceName } from '#shared/certification/report-words';
import type { Run } from '#shared/certification/run';
import { serveJob } from '../../jobs/serve-job';
import { evidenceOf } from './evidence';

const calls = {
  base64Of: (run: Run, name: EvidenceName): string => evidenceOf(run, name).toString('base64'),
};

export type EvidenceCalls = typeof calls;

serveJob(calls);
