import { type HeldFile, UPLOAD_CHUNK_BYTES } from '#shared/ipc/job-calls';
import { call } from './call';

export type GivenFile = File | HeldFile;

function base64Of(piece: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(/;base64,(.*)/.exec(String(reader.result))?.[1] ?? '');
    reader.onerror = () =>
      reject(new Error('It cannot be read. It may be a folder, or have changed since it was chosen'));
    reader.readAsDataURL(piece);
  });
}

/** Hands a file to the engine a piece at a time, and resolves to its upload id. Each piece waits for `onProgress`. */
export async function upload(
  file: GivenFile,
  onProgress: (fraction: number, uploadId: string) => unknown,
  signal: AbortSignal,
): Promise<string> {
  if ('uploadId' in file) {
    onProgress(1, file.uploadId);
    return file.uploadId;
  }
  const begun = await call('beginUpload', { name: file.name.slice(-255), sizeBytes: file.size });
  if ('error' in begun) throw new Error(begun.error);
  const { uploadId } = begun;
  try {
    for (let at = 0; at === 0 || at < file.size; at += UPLOAD_CHUNK_BYTES) {
      await onProgress(at / (file.size || 1), uploadId);
      const base64 = await base64Of(file.slice(at, at + UPLOAD_CHUNK_BYTES));
      const { error } = await call('uploadChunk', { uploadId, base64 });
      if (error) throw new Error(error);
      signal.throwIfAborted();
    }
    return uploadId;
  } catch (error) {
    await call('discardUpload', { uploadId });
    throw error;
  }
}
