import type { DockviewApi } from 'dockview-react';
import { create } from 'zustand';

interface Navigation {
  readonly workspaceId: string;
  /** A new object each time, so that asking for the same panel twice works. */
  readonly wantedPanel: { readonly id: string } | null;
  /** Rises when the user asks for the default layout. */
  readonly layoutResets: number;
}

/** The app always opens on Trade, where live orders are. */
export const useNavigation = create<Navigation>(() => ({ workspaceId: 'trade', wantedPanel: null, layoutResets: 0 }));

export function showWorkspace(workspaceId: string): void {
  useNavigation.setState({ workspaceId, wantedPanel: null });
}

/** Brings a panel to the front of its group, in the current workspace unless another is named. */
export function showPanel(id: string, workspaceId = useNavigation.getState().workspaceId): void {
  useNavigation.setState({ workspaceId, wantedPanel: { id } });
}

let dock: DockviewApi | undefined;

export function setDock(api: DockviewApi | undefined): void {
  dock = api;
}

/** The page itself shows a change of tab only a frame later, and a key can come sooner than that. */
export function isInFront(panelId: string): boolean {
  return dock?.getPanel(panelId)?.api.isVisible ?? false;
}

const FOCUS_PATIENCE_MS = 1000;

/** Focuses the first of these that will take it, waiting for a panel that is still being brought to the front. */
export function focusIn(...selectors: string[]): void {
  const untilMs = performance.now() + FOCUS_PATIENCE_MS;
  const attempt = (): void => {
    const target = selectors.map((selector) => document.querySelector<HTMLElement>(selector)).find(Boolean);
    target?.focus();
    if (document.activeElement !== target && performance.now() < untilMs) requestAnimationFrame(attempt);
  };
  attempt();
}
