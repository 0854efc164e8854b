/** Each tap has a journal and a lock of its own under `taps/`, so that it runs beside the desk and beside other taps. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ProtocolId } from '#shared/protocol/protocol';
import type { Address } from '#shared/settings/address';
import { DataFolder, FolderInUse } from '../../desk/data-folder';

export function tapFolders(desk: DataFolder): DataFolder[] {
  const path = join(desk.path, 'taps');
  const names = existsSync(path) ? readdirSync(path).sort() : [];
  return names.map((name) => new DataFolder(join(path, name))).filter((each) => existsSync(each.file('journal.db')));
}

/** A tap that is started again on the same gateway goes on in the same journal, so its orders keep their history. */
export function claimTapFolder(
  desk: DataFolder,
  protocol: ProtocolId,
  { host, port }: Address,
): { folder: DataFolder; release: () => void } {
  const name = `${protocol}_${host.replace(/[^\w.-]/g, '-')}_${port}`;
  for (let copy = 1; ; copy++) {
    const folder = new DataFolder(join(desk.path, 'taps', copy === 1 ? name : `${name}_${copy}`));
    try {
      return { folder, release: folder.claim() };
    } catch (error) {
      if (!(error instanceof FolderInUse)) throw error;
    }
  }
}
