import type { ReactNode } from 'react';
import { sideWords } from '#shared/orders/terms';
import type { OptionSide } from '#shared/protocol/ugw/order-fields';
import { Segmented } from '../ui/segmented';

interface SideBarProps {
  readonly label: string;
  readonly side: OptionSide;
  readonly fixed?: boolean;
  readonly onChange: (side: OptionSide) => void;
}

export function SideBar({ label, side, fixed, onChange }: SideBarProps): ReactNode {
  const sides = fixed ? [side] : (['buy', 'sell'] as const);
  const choices = sides.map((value) => ({ value, label: sideWords[value].short, tone: value }));
  return <Segmented label={label} value={side} choices={choices} onChange={onChange} />;
}
