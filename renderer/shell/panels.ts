import type { ComponentType, EffectCallback } from 'react';
import type { GivenFile } from '../engine/upload';

export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly component: ComponentType;
  /** Where it goes in the default layout, next to a panel listed before it. Without `of`, at that edge of the workspace. */
  readonly place?: { readonly direction: 'left' | 'right' | 'above' | 'below' | 'within'; readonly of?: string };
  /** Its default size in pixels, or below 1 as a share of the workspace. */
  readonly width?: number;
  readonly height?: number;
}

/** A job's panels. A folder's `workspace.ts` exports one of these as `workspace`. */
export interface Workspace {
  readonly id: string;
  readonly title: string;
  /** Its place in the top bar: Trade 1, Support 2, Risk 3, Certify 4, Back office 5, Simulator 6. */
  readonly position: number;
  readonly panels: readonly Panel[];
  /** Keeps what its panels share fresh while it shows. No panel can, since one behind a tab may never be drawn. */
  readonly watch?: EffectCallback;
  /** The files that it reads, wherever they are dropped. */
  readonly opens?: { readonly names: RegExp; open(file: GivenFile): Promise<void> };
}
