import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect } from './fixtures';

export function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

export function caseNamed(page: Page, title: string) {
  return page.getByRole('listbox', { name: 'Cases' }).getByRole('option', { name: title });
}

/** Gives the data folder one session, UAT-1, on this port of loopback. */
export function withUatSession(dataDir: string, port: string) {
  const session = { name: 'UAT-1', environment: 'uat', protocol: 'utp-1.4', login: 'CERT1', firms: ['BWD'] };
  const sessions = [{ ...session, addresses: [`127.0.0.1:${port}`] }];
  writeFileSync(join(dataDir, 'settings.json'), JSON.stringify({ version: 1, sessions }));
}

export async function startWalkthrough(page: Page) {
  await page.getByRole('button', { name: 'Walk them on a gateway…' }).click();
  await page.getByRole('button', { name: /^Start with/ }).click();
  await expect(region(page, 'Cases of the plan')).toContainText('Walkthrough on UAT-1');
}

export async function press(page: Page, name: string) {
  await region(page, 'Steps of the case').getByRole('button', { name, exact: true }).click();
}

export async function expectVerdict(page: Page, title: string, verdict: string) {
  await expect(caseNamed(page, title).getByRole('img', { name: verdict })).toBeVisible({ timeout: 15_000 });
}
