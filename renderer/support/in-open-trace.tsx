import type { ComponentType, ReactNode } from 'react';
import { TraceContext } from '../messages/trace';
import { useSupport } from './open-trace';

/** Points a panel at whichever trace is open, and starts it afresh for each. */
export function inOpenTrace(Panel: ComponentType): ComponentType {
  return function InOpenTrace(): ReactNode {
    const trace = useSupport((support) => support.trace);
    return (
      <TraceContext value={trace}>
        <Panel key={trace.id} />
      </TraceContext>
    );
  };
}
