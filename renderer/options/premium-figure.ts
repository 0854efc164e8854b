import { grouped } from '#shared/decimal';
import { isZero } from '#shared/protocol/ugw/order-fields';

/** The premium above a ticket's button, named by who gets it. */
export function premiumFigure(pays: boolean, premium: string | undefined): Record<string, string | undefined> {
  return { [pays ? 'You pay' : 'You receive']: premium && !isZero(premium) ? `$${grouped(premium)}` : undefined };
}
