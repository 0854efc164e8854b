import type { TicketKind } from '../tickets/ticket-kind';
import { BasketPanel } from './basket-panel';
import { BASKET_PANEL } from './open-basket';

export const ticket: TicketKind = { id: BASKET_PANEL, title: 'Basket', position: 5, component: BasketPanel };
