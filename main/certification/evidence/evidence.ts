import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type EvidenceName, evidenceNames } from '#shared/certification/report-words';
import type { Run } from '#shared/certification/run';
import { fillFile, writing } from '../../capture/export/output-file';
import { writeCapture } from './capture';
import { junitOf } from './junit';
import { reportPage } from './report-page';

export function evidenceOf(run: Run, name: EvidenceName): Buffer {
  if (name !== 'session.pcapng') return Buffer.from(name === 'report.html' ? reportPage(run) : junitOf(run));
  const parts: Buffer[] = [];
  writeCapture(run, (bytes) => parts.push(bytes));
  return Buffer.concat(parts);
}

export function makeReportFolder(path: string): void {
  writing(path, () => mkdirSync(path, { recursive: true }));
}

export async function saveEvidence(run: Run, path: string): Promise<void> {
  makeReportFolder(path);
  for (const name of evidenceNames) await fillFile(join(path, name), async (write) => write(evidenceOf(run, name)));
}
