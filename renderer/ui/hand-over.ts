/** Giving the user something to take away. */
import { toast } from './toasts';

export function copyText(text: string, what: string): void {
  navigator.clipboard.writeText(text).then(
    () => toast(`Copied ${what}`),
    () => toast('The clipboard could not be written. Click in the window, then try again', 'bad'),
  );
}

/** The desktop host asks where to save it; a browser downloads it. */
export function saveFile(name: string, content: BlobPart | BlobPart[], type = 'text/csv'): void {
  const href = URL.createObjectURL(new Blob(Array.isArray(content) ? content : [content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
