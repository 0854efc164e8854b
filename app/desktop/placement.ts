import { type BrowserWindow, screen } from 'electron';
import * as z from 'zod';
import type { Engine } from '#main/api/engine';
import { readPreferences, savePreference } from '#main/api/preferences';
import { Alarm } from '#main/host/clock';

const KEY = 'window';
const SETTLE_MS = 500;

const placement = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });
type Placement = Partial<z.output<typeof placement>>;

/** Where the window last was, unless that screen has since been unplugged. */
export function rememberedPlacement(engine: Engine): Placement {
  const { workAreaSize } = screen.getPrimaryDisplay();
  const usual = { width: Math.min(1520, workAreaSize.width), height: Math.min(900, workAreaSize.height) };
  try {
    const saved = placement.parse(JSON.parse(readPreferences(engine)[KEY] ?? ''));
    const area = screen.getDisplayMatching(saved).workArea;
    const visible =
      saved.x < area.x + area.width &&
      saved.x + saved.width > area.x &&
      saved.y < area.y + area.height &&
      saved.y + saved.height > area.y;
    return visible ? saved : usual;
  } catch {
    return usual;
  }
}

export function rememberPlacement(engine: Engine, window: BrowserWindow): void {
  const save = new Alarm(engine.clock, () =>
    savePreference(engine, KEY, JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() })),
  );
  window.on('resize', () => save.restart(SETTLE_MS));
  window.on('move', () => save.restart(SETTLE_MS));
  window.on('closed', () => save.stop());
}
