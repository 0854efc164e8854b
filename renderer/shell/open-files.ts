/** Sends a file to the workspace that reads it, whether it was dropped, chosen or opened from the system. */
import { call } from '../engine/call';
import type { GivenFile } from '../engine/upload';
import { isDialogOpen } from '../ui/dialog';
import { toast } from '../ui/toasts';
import { useNavigation } from './navigation';
import { workspaces } from './workspaces';

/** A name that says nothing is left to the workspace in view. */
function open(file: GivenFile): void {
  const { workspaceId } = useNavigation.getState();
  const reader =
    workspaces.find(({ opens }) => opens?.names.test(file.name)) ?? workspaces.find(({ id }) => id === workspaceId);
  if (reader?.opens) void reader.opens.open(file);
  else
    toast(
      `${file.name} is not named like a capture or a Firm Output file. Drop it on Support or Back office`,
      'warning',
    );
}

export function chooseFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => input.files?.[0] && open(input.files[0]));
  input.click();
}

async function takeOpenedFiles(): Promise<void> {
  for (;;) {
    const file = await call('nextOpenedFile', {});
    if ('error' in file) toast(`${file.name}: ${file.error}`, 'bad');
    else open(file);
  }
}

export function listenForFiles(): void {
  window.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  window.addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    // A panel that takes files itself has had this one.
    if (event.defaultPrevented || files.length === 0) return;
    event.preventDefault();
    if (!isDialogOpen()) for (const file of files) open(file);
  });
  // The feed reports a lost engine.
  takeOpenedFiles().catch(() => undefined);
}
