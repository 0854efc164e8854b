import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Extra } from '#shared/simulator/views';
import { Button } from '../ui/button';
import { Menu, type MenuItem } from '../ui/menu';
import { steer } from './steer';

type Target = { readonly orderId: string } | { readonly instrument: string };

export function extraItems(extras: readonly Extra[], on: Extra['on'], target: Target): MenuItem[] {
  return extras
    .filter((extra) => extra.on === on)
    .map(({ id, label }) => ({ label, run: () => steer({ kind: 'extra', id, ...target }, `Done: ${label}`) }));
}

interface ExtrasMenuProps {
  readonly extras: readonly Extra[];
  readonly on: Extra['on'];
  readonly target: Target | null | undefined;
}

/** What only this venue can be told to do. */
export function ExtrasMenu({ extras, on, target }: ExtrasMenuProps): ReactNode {
  if (!extras.some((extra) => extra.on === on)) return null;
  return (
    <Menu groups={() => (target ? [extraItems(extras, on, target)] : [])}>
      <Button disabled={!target}>
        More <ChevronDown aria-hidden />
      </Button>
    </Menu>
  );
}
