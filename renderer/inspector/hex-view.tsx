import { type MouseEvent, type ReactNode, useEffect, useRef } from 'react';
import type { DissectedField } from '#shared/ipc/rows';
import { revealIn } from '../ui/reveal';

const BYTES_PER_LINE = 16;

interface HexViewProps {
  readonly hex: string;
  readonly lit: DissectedField | undefined;
  /** `null` when the pointer leaves the bytes. */
  readonly onPoint: (offset: number | null) => void;
  readonly onPick: (offset: number) => void;
}

function offsetAt({ target }: MouseEvent): number | null {
  const offset = target instanceof HTMLElement ? target.dataset.offset : undefined;
  return offset === undefined ? null : Number(offset);
}

export function HexView({ hex, lit, onPoint, onPick }: HexViewProps): ReactNode {
  const view = useRef<HTMLElement>(null);
  const bytes = (hex.match(/../g) ?? []).map((pair, offset) => ({ pair, offset, value: Number.parseInt(pair, 16) }));
  const starts = bytes.filter(({ offset }) => offset % BYTES_PER_LINE === 0).map(({ offset }) => offset);

  useEffect(() => {
    // Scrolling under the pointer would move other bytes under it.
    if (lit && !view.current?.matches(':hover')) revealIn(view.current, '[data-lit="true"]');
  }, [lit]);

  const cell = ({ offset, value }: (typeof bytes)[number], text: string): ReactNode => (
    <span
      key={offset}
      data-offset={offset}
      data-lit={!!lit && offset >= lit.offset && offset < lit.offset + lit.lengthBytes}
      className={value === 0 ? 'tone-quiet' : undefined}
    >
      {text}
    </span>
  );
  return (
    <section
      ref={view}
      className="hex"
      aria-label="Bytes"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard.
      tabIndex={0}
      onPointerMove={(event) => onPoint(offsetAt(event))}
      onPointerLeave={() => onPoint(null)}
      onPointerDown={(event) => onPick(offsetAt(event) ?? -1)}
    >
      {starts.map((start) => {
        const line = bytes.slice(start, start + BYTES_PER_LINE);
        return (
          <div key={start}>
            <span className="tone-quiet">{start.toString(16).padStart(4, '0')} </span>
            {line.map((byte) => cell(byte, byte.pair))}
            <span className="ascii" style={{ paddingLeft: `calc(${BYTES_PER_LINE - line.length} * (2ch + 5px))` }}>
              {line.map((byte) =>
                cell(byte, byte.value >= 0x20 && byte.value < 0x7f ? String.fromCharCode(byte.value) : '.'),
              )}
            </span>
          </div>
        );
      })}
    </section>
  );
}
