import type { Page } from '@playwright/test';
import { expect, fillIn, gridRows, showTab } from './fixtures';

/** The simulator lists any series, so the walks take one that has not expired whenever they run. */
export const EXPIRY = `15 Jan ${(new Date().getUTCFullYear() + 2) % 100}`;

export const series = (strike: number, right = 'C', root = 'MSFT') => `${root} ${EXPIRY} ${strike} ${right}`;

export async function openTicket(page: Page, title: 'Option' | 'Strategy' | 'Cross') {
  await showTab(page, title);
  const form = page.getByRole('form', { name: `${title} ticket` });
  return { form, send: form.locator('.send'), fill: (values: Record<string, string>) => fillIn(form, values) };
}

export async function expectOrder(page: Page, row: string | RegExp, shows: string | RegExp) {
  await expect(gridRows(page, 'Orders', row)).toContainText(shows);
}
