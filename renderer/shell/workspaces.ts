import type { Workspace } from './panels';

export const workspaces = Object.values(
  import.meta.glob<Workspace>('../*/workspace.ts', { eager: true, import: 'workspace' }),
).sort((a, b) => a.position - b.position);
