import type { ReactNode } from 'react';
import { causeOf } from '#shared/words';
import { call } from '../engine/call';
import { useReadOnly } from '../engine/desk';
import { Button } from '../ui/button';
import { saveFile } from '../ui/hand-over';
import { toast } from '../ui/toasts';
import { openFile } from './store';

function withFile(use: (file: File) => void): void {
  call('simulatorFirmOutput', {}).then(
    (made) =>
      made && use(new File([Uint8Array.from(atob(made.base64), (character) => character.charCodeAt(0))], made.name)),
    (error: unknown) => toast(causeOf(error), 'bad'),
  );
}

/** The built-in simulator's own file for its day so far. A read-only window has no simulator. */
export function SimulatorFile(): ReactNode {
  if (useReadOnly()) return null;
  return (
    <div className="simulator-file">
      <span className="tone-quiet">The simulator’s file</span>
      <Button
        aria-label="Open the simulator’s file"
        onClick={() => withFile((file) => openFile(file, 'fileId', { environment: 'simulator' }))}
      >
        Open
      </Button>
      <Button
        aria-label="Save the simulator’s file"
        onClick={() => withFile((file) => saveFile(file.name, file, 'application/gzip'))}
      >
        Save
      </Button>
    </div>
  );
}
