import type { uploadQueries } from '#shared/ipc/job-calls';
import { causeOf } from '#shared/words';
import type { Engine } from '../api/engine';
import type { Handlers } from '../api/handlers';
import { waitForStoppedJobs } from './job';
import { OpenedFiles } from './opened-files';
import { Uploads } from './uploads';

/** One for each engine, shared by its windows so that it outlives a reload, and closed with the engine. */
export function perEngine<Thing extends { close(): void }>(make: (engine: Engine) => Thing): (engine: Engine) => Thing {
  const made = new WeakMap<Engine, Thing>();
  return (engine) => {
    const known = made.get(engine);
    if (known) return known;
    const thing = make(engine);
    made.set(engine, thing);
    engine.closing.on(() => {
      thing.close();
      waitForStoppedJobs();
    });
    return thing;
  };
}

export const uploadsOf = perEngine(() => new Uploads());
export const openedFilesOf = perEngine((engine) => new OpenedFiles(uploadsOf(engine)));

export function uploadHandlers(engine: Engine): Handlers<typeof uploadQueries> {
  const uploads = uploadsOf(engine);
  return {
    beginUpload({ name, sizeBytes }) {
      try {
        return { uploadId: uploads.begin(name, sizeBytes).id };
      } catch (error) {
        return { error: causeOf(error) };
      }
    },
    uploadChunk: ({ uploadId, base64 }) =>
      uploads.append(uploadId, Buffer.from(base64, 'base64')).then(
        () => ({}),
        (error: unknown) => ({ error: causeOf(error) }),
      ),
    discardUpload({ uploadId }) {
      uploads.discard(uploadId);
      return null;
    },
    nextOpenedFile: () => openedFilesOf(engine).next(),
  };
}
