import './simulator.css';
import { type ComponentType, type ReactNode, useEffect } from 'react';
import type { Snapshot } from '#shared/simulator/snapshot';
import { Empty } from '../ui/notes';
import { useSimulator, watch } from './store';

export interface Watched {
  readonly snapshot: Snapshot;
}

/** Makes a panel of a view of the simulator. */
export function watching(View: ComponentType<Watched>): ComponentType {
  return function Watching(): ReactNode {
    const { snapshot, protocol } = useSimulator();
    useEffect(watch, []);
    if (snapshot === null) return <Empty title="No simulator here" next="Use the window that can trade." />;
    return snapshot && <View key={protocol} snapshot={snapshot} />;
  };
}
