import type { DockviewPanelApi } from 'dockview-react';
import { createContext, useCallback, useContext, useSyncExternalStore } from 'react';

/** Absent outside the dock, as in a dialog or a banner. */
export const DockedPanel = createContext<DockviewPanelApi | undefined>(undefined);

/** False behind another tab. */
export function usePanelInFront(): boolean {
  const panel = useContext(DockedPanel);
  const subscribe = useCallback(
    (onChange: () => void) => {
      const watch = panel?.onDidVisibilityChange(onChange);
      return () => watch?.dispose();
    },
    [panel],
  );
  return useSyncExternalStore(subscribe, () => panel?.isVisible ?? true);
}

function watchWindow(onChange: () => void): () => void {
  document.addEventListener('visibilitychange', onChange);
  return () => document.removeEventListener('visibilitychange', onChange);
}

/** False behind another tab and in a hidden window, where a panel should do no work that only the eye needs. */
export function usePanelShown(): boolean {
  const hidden = useSyncExternalStore(watchWindow, () => document.hidden);
  return usePanelInFront() && !hidden;
}

export function useNarrowerThan(widthPx: number): boolean {
  const panel = useContext(DockedPanel);
  const subscribe = useCallback(
    (onChange: () => void) => {
      const watch = panel?.onDidDimensionsChange(onChange);
      return () => watch?.dispose();
    },
    [panel],
  );
  return useSyncExternalStore(subscribe, () => !!panel && panel.width < widthPx);
}
