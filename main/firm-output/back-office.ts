import { parseFileName } from '#shared/firm-output/file-name';
import type { Reading } from '#shared/firm-output/reading';
import type { BackOfficeInputs, BackOfficeState, ReconciliationSummary } from '#shared/ipc/back-office-calls';
import type { PillarReport } from '#shared/pillar/pillar-check';
import type { Engine } from '../api/engine';
import { Job } from '../jobs/job';
import type { Upload, Uploads } from '../jobs/uploads';
import type { BackOfficeCalls, OurSide } from './back-office.worker';

/** The file that the app has open, and the three jobs that follow from it. */
export class BackOffice {
  readonly reading: Job<BackOfficeCalls, Reading>;
  readonly reconciliation: Job<BackOfficeCalls, ReconciliationSummary>;
  private readonly pillar: Job<BackOfficeCalls, PillarReport>;
  private inputs: BackOfficeInputs = { fileId: null, captureId: null, day: null, environment: null };
  private file: Upload | undefined;
  private capture: Upload | undefined;
  private runs = 0;

  constructor(
    private readonly engine: Engine,
    private readonly uploads: Uploads,
    workerFile: string,
  ) {
    this.reading = new Job(workerFile);
    this.reconciliation = new Job(workerFile);
    this.pillar = new Job(workerFile);
  }

  state(): BackOfficeState {
    return {
      run: this.runs,
      inputs: this.inputs,
      fileName: this.file?.name ?? null,
      captureName: this.capture?.name ?? null,
      reading: this.reading.state,
      reconciliation: this.reconciliation.state,
      pillar: this.pillar.state,
    };
  }

  run(inputs: BackOfficeInputs): void {
    const [file, capture] = [inputs.fileId, inputs.captureId].map((id) => (id ? this.uploads.whole(id) : undefined));
    const { folder, desk } = this.engine;
    // Replies that have been applied but not yet committed would be missed.
    desk?.flush();
    const ours: OurSide = {
      dataDir: folder.path,
      capture,
      day: inputs.day ?? undefined,
      environment: inputs.environment ?? undefined,
    };
    if (file) {
      const isRead = file === this.file && ['running', 'done'].includes(this.reading.state.state);
      if (!isRead) void this.reading.start((calls) => calls.read(file));
      void this.reconciliation.start((calls) => calls.reconcile(file, ours));
    } else {
      this.reading.close();
      this.reconciliation.close();
    }
    const day = ours.day ?? parseFileName(file?.name ?? '').day ?? undefined;
    void this.pillar.start((calls) => calls.pillar({ ...ours, day }));

    for (const old of [this.file, this.capture])
      if (old && old !== file && old !== capture) this.uploads.discard(old.id);
    [this.inputs, this.file, this.capture] = [inputs, file, capture];
    this.runs++;
  }

  cancel(): void {
    for (const job of [this.reading, this.reconciliation, this.pillar]) job.cancel();
  }

  close(): void {
    for (const job of [this.reading, this.reconciliation, this.pillar]) job.close();
  }
}
