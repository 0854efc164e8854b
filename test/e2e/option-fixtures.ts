import type { Locator, Page } from '@playwright/test';
import { expiryWords, monthlyExpiries } from '#shared/protocol/ugw/series';
import { expect, fillIn, gridRows, showTab } from './fixtures';

/** The simulator lists any series. One that always has a year to run always has about the same price. */
export const EXPIRY_DAY = monthlyExpiries(new Date().toISOString().slice(0, 10), 13).at(-1) ?? '';
export const EXPIRY = expiryWords(EXPIRY_DAY);

export const series = (strike: number, right = 'C', root = 'MSFT') => `${root} ${EXPIRY} ${strike} ${right}`;

export async function openTicket(page: Page, title: 'Option' | 'Strategy' | 'Cross') {
  await showTab(page, title);
  const form = page.getByRole('form', { name: `${title} ticket` });
  return { form, send: form.locator('.send'), fill: (values: Record<string, string>) => fillIn(form, values) };
}

export async function expectOrder(page: Page, row: string | RegExp, shows: string | RegExp) {
  await expect(gridRows(page, 'Orders', row)).toContainText(shows);
}

export async function expectRefused(form: Locator, label: string, typed: string, reason: RegExp) {
  await fillIn(form, { [label]: typed });
  const input = form.getByLabel(label, { exact: true });
  await expect(input).toHaveAttribute('aria-invalid', 'true');
  await expect(input).toHaveAccessibleDescription(reason);
}

export async function pressInDialog(page: Page, name: string | RegExp) {
  await page.getByRole('dialog').getByRole('button', { name }).click();
}
