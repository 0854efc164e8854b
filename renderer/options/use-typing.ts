import { type KeyboardEvent, useEffect, useState } from 'react';

const PAUSE_MS = 900;

interface Typing {
  readonly typing: boolean;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

/** Whether keys are being pressed in an input. Half a series is never valid, and should not be shown as a mistake. */
export function useTyping(): Typing {
  const [keys, setKeys] = useState(0);
  useEffect(() => {
    const timer = keys > 0 ? setTimeout(setKeys, PAUSE_MS, 0) : undefined;
    return () => clearTimeout(timer);
  }, [keys]);
  return {
    typing: keys > 0,
    onKeyDown: ({ key }) => setKeys((count) => (key === 'Enter' || key === 'Tab' ? 0 : count + 1)),
  };
}
