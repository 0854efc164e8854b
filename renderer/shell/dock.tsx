import './dock.css';
import {
  type DockviewApi,
  DockviewReact,
  type DockviewTheme,
  type IDockviewPanelHeaderProps,
  type IDockviewPanelProps,
  type SerializedDockview,
} from 'dockview-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { preference, savePreference } from '../engine/preferences';
import { setDock, useNavigation } from './navigation';
import { PanelBoundary } from './panel-boundary';
import { DockedPanel, usePanelInFront } from './panel-shown';
import type { Workspace } from './panels';

const theme: DockviewTheme = { name: 'buttonwood', className: 'dock-theme', gap: 5 };

/** Panels move and resize but do not close, so that none can be lost. */
function Tab({ api }: IDockviewPanelHeaderProps): ReactNode {
  return <span className="dock-tab">{api.title}</span>;
}

/** Most panels start behind a tab, and drawing them all would hold up the ticket. */
function OnceInFront({ children }: { children: ReactNode }): ReactNode {
  const inFront = usePanelInFront();
  const [wasInFront, setWasInFront] = useState(inFront);
  if (inFront && !wasInFront) setWasInFront(true);
  return wasInFront && children;
}

function layoutKey(workspaceId: string): string {
  return `layout.${workspaceId}`;
}

export function resetLayout(): void {
  const { workspaceId, layoutResets } = useNavigation.getState();
  savePreference(layoutKey(workspaceId), null);
  useNavigation.setState({ layoutResets: layoutResets + 1, wantedPanel: null });
}

function layOut(api: DockviewApi, { panels }: Workspace): void {
  api.clear();
  for (const { id, title, place } of panels) {
    const position =
      place && (place.of ? { referencePanel: place.of, direction: place.direction } : { direction: place.direction });
    api.addPanel({ id, title, component: id, position, inactive: place?.direction === 'within' });
  }
  const pixels = (size: number | undefined, whole: number): number | undefined =>
    size && (size < 1 ? Math.round(size * whole) : size);
  for (const { id, width, height } of panels) {
    if (width || height)
      api.getPanel(id)?.group.api.setSize({ width: pixels(width, api.width), height: pixels(height, api.height) });
  }
}

/** A layout saved with other panels than today's is passed over. */
function restore(api: DockviewApi, workspace: Workspace): void {
  const saved = preference<SerializedDockview>(layoutKey(workspace.id));
  const ids = (list: string[]): string => list.sort().join();
  try {
    if (saved && ids(Object.keys(saved.panels)) === ids(workspace.panels.map(({ id }) => id))) api.fromJSON(saved);
    else layOut(api, workspace);
  } catch {
    layOut(api, workspace);
  }
}

export function Dock({ workspace }: { workspace: Workspace }): ReactNode {
  const [api, setApi] = useState<DockviewApi>();
  const wantedPanel = useNavigation((navigation) => navigation.wantedPanel);
  const components = useMemo(
    () =>
      Object.fromEntries(
        workspace.panels.map((panel) => [
          panel.id,
          (docked: IDockviewPanelProps) => (
            <DockedPanel value={docked.api}>
              <OnceInFront>
                <PanelBoundary panel={panel} />
              </OnceInFront>
            </DockedPanel>
          ),
        ]),
      ),
    [workspace],
  );

  useEffect(() => workspace.watch?.(), [workspace]);

  useEffect(() => {
    const watch = api?.onDidLayoutChange(() => savePreference(layoutKey(workspace.id), api.toJSON()));
    return () => watch?.dispose();
  }, [api, workspace]);

  useEffect(() => {
    setDock(api);
    return () => setDock(undefined);
  }, [api]);

  useEffect(() => {
    if (wantedPanel) api?.getPanel(wantedPanel.id)?.api.setActive();
  }, [api, wantedPanel]);

  return (
    <DockviewReact
      theme={theme}
      components={components}
      defaultTabComponent={Tab}
      // A panel behind another tab keeps its scroll position and what was typed into it.
      defaultRenderer="always"
      disableFloatingGroups
      onReady={(ready) => {
        restore(ready.api, workspace);
        setApi(ready.api);
      }}
    />
  );
}
