/** Handing a file to the engine, and watching work that runs apart from trading. */
import * as z from 'zod';

/** A call carries at most 8 MB, and base64 adds a third. Small pieces also keep each call short for the engine. */
export const UPLOAD_CHUNK_BYTES = 1 << 19;
export const MOST_UPLOAD_BYTES = 8 * 2 ** 30;

export const uploadId = z.string().max(64);

/** A browser gives no path for a dropped file, so its bytes are sent, in order. They go to a temporary folder. */
export const uploadQueries = {
  beginUpload: z.strictObject({ name: z.string().max(255), sizeBytes: z.number().int().nonnegative() }),
  uploadChunk: z.strictObject({ uploadId, base64: z.string().max(Math.ceil(UPLOAD_CHUNK_BYTES / 3) * 4) }),
  discardUpload: z.strictObject({ uploadId }),
  /** Waits for the user to open a file from outside the window. */
  nextOpenedFile: z.strictObject({}),
};

/** A file that the engine already has whole. */
export interface HeldFile {
  readonly name: string;
  readonly uploadId: string;
}

export type OpenedFile = HeldFile | { readonly name: string; readonly error: string };

export interface UploadResults {
  beginUpload: { readonly uploadId: string } | { readonly error: string };
  uploadChunk: { readonly error?: string };
  discardUpload: null;
  nextOpenedFile: OpenedFile;
}

export type JobState<Result> =
  | { readonly state: 'idle' | 'canceled' }
  /** `fraction` is `null` while there is no telling how far it is. */
  | { readonly state: 'running'; readonly fraction: number | null }
  | { readonly state: 'failed'; readonly error: string }
  | { readonly state: 'done'; readonly result: Result };
