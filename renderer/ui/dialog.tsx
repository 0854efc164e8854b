import './overlays.css';
import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactNode, useRef } from 'react';
import { create } from 'zustand';
import { Button, IconButton } from './button';

interface DialogProps {
  readonly title: string;
  readonly width?: number;
  readonly footer?: ReactNode;
  readonly onClose?: () => void;
  readonly children: ReactNode;
}

const useDialogs = create<{ stack: readonly { id: number; element: ReactNode }[] }>(() => ({ stack: [] }));
let openedCount = 0;

/** Shows a dialog above any that are open. The element should render a `Dialog`. */
export function openDialog(element: ReactNode): void {
  useDialogs.setState(({ stack }) => ({ stack: [...stack, { id: ++openedCount, element }] }));
}

export function closeDialog(): void {
  useDialogs.setState(({ stack }) => ({ stack: stack.slice(0, -1) }));
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().stack.length > 0;
}

export function Dialogs(): ReactNode {
  return useDialogs(({ stack }) => stack).map(({ id, element }) => <div key={id}>{element}</div>);
}

/** Focus starts on the element marked `data-autofocus`, and goes back to where it was on closing. */
export function Dialog({ title, width = 440, footer, onClose = closeDialog, children }: DialogProps): ReactNode {
  const content = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement);
  const focusFirst = (event: Event): void => {
    const marked = content.current?.querySelector<HTMLElement>('[data-autofocus]');
    if (!marked) return;
    event.preventDefault();
    marked.focus();
  };
  const focusBack = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body && opener.current instanceof HTMLElement) opener.current.focus();
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="scrim" />
        <Radix.Content
          ref={content}
          className="floating dialog"
          style={{ width }}
          aria-describedby={undefined}
          onOpenAutoFocus={focusFirst}
          onCloseAutoFocus={focusBack}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <header>
            <Radix.Title>{title}</Radix.Title>
            <IconButton icon={X} label="Close" onClick={onClose} />
          </header>
          <div className="dialog-body">{children}</div>
          {footer && <footer>{footer}</footer>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface Question {
  readonly title: string;
  readonly body: ReactNode;
  /** The confirming button, which says what it will do. */
  readonly action: string;
}

/** Focus starts on the safe answer, so that a held Enter confirms nothing. */
export function confirm({ title, body, action }: Question): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (yes: boolean): void => {
      closeDialog();
      resolve(yes);
    };
    const footer = (
      <>
        <Button data-autofocus onClick={() => answer(false)}>
          Go back
        </Button>
        <Button look="danger" onClick={() => answer(true)}>
          {action}
        </Button>
      </>
    );
    openDialog(
      <Dialog title={title} footer={footer} onClose={() => answer(false)}>
        {body}
      </Dialog>,
    );
  });
}
