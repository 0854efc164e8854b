import './overlays.css';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from './button';
import { Callout } from './notes';
import type { Tone } from './tone';

const MOST_TOASTS = 4;
const BRIEF_MS = 2500;
const LONG_MS = 10_000;

const useToasts = create<{ shown: readonly { id: number; text: string; tone: Tone }[] }>(() => ({ shown: [] }));
let toastCount = 0;

function dismiss(id: number): void {
  useToasts.setState(({ shown }) => ({ shown: shown.filter((each) => each.id !== id) }));
}

export function toast(text: string, tone: Tone = 'good'): void {
  const id = ++toastCount;
  useToasts.setState(({ shown }) => ({
    shown: [...shown.filter((each) => each.text !== text), { id, text, tone }].slice(-MOST_TOASTS),
  }));
  setTimeout(() => dismiss(id), tone === 'good' ? BRIEF_MS : LONG_MS);
}

export function Toasts(): ReactNode {
  return (
    <div className="toasts">
      {useToasts(({ shown }) => shown).map(({ id, text, tone }) => (
        <Callout key={id} tone={tone} actions={<IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />}>
          {text}
        </Callout>
      ))}
    </div>
  );
}
