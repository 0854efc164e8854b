import { type ComponentType, type DragEvent, type ReactNode, useState } from 'react';
import { toast } from '../ui/toasts';
import { openFile } from './store';

const CAPTURE_NAME = /\.(pcap|pcapng|cap)(\.gz)?$/i;

function carriesFiles({ dataTransfer }: DragEvent): boolean {
  return dataTransfer.types.includes('Files');
}

async function openDropped(files: readonly File[]): Promise<void> {
  const captures = files.filter(({ name }) => CAPTURE_NAME.test(name));
  const outputs = files.filter((file) => !captures.includes(file));
  if (captures.length > 1 || outputs.length > 1)
    return toast('Drop one Firm Output file, one capture, or one of each', 'warning');
  if (captures[0]) await openFile(captures[0], 'captureId');
  if (outputs[0]) await openFile(outputs[0], 'fileId');
}

/** A file may be dropped on any panel of the workspace. */
export function takingDrops(Content: ComponentType): ComponentType {
  return function DropTarget(): ReactNode {
    const [over, setOver] = useState(false);
    return (
      <div
        className="drop-target"
        data-over={over}
        onDragOverCapture={(event) => {
          if (!carriesFiles(event)) return;
          event.preventDefault();
          setOver(true);
        }}
        onDragLeaveCapture={() => setOver(false)}
        onDropCapture={(event) => {
          if (!carriesFiles(event)) return;
          event.preventDefault();
          setOver(false);
          void openDropped([...event.dataTransfer.files]);
        }}
      >
        <Content />
      </div>
    );
  };
}
