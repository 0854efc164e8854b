import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referencePages } from '../../../app/tasks/reference-pages';

const pages = referencePages();

test.each(Object.keys(pages))('%s is what `npm run reference` writes now', (path) => {
  expect(readFileSync(path, 'utf8').replaceAll('\r\n', '\n')).toBe(pages[path]);
});

test('a message and a record are laid out as their specifications have them', () => {
  expect(pages['docs/reference/utp-1.4.md']).toMatch(/\[D\.1 New Order\]\(#d1-new-order\) \| 0x0041 \| 84 \| Client/);
  expect(pages['docs/reference/utp-1.4.md']).toContain('| 16 | 4 | Price | price, scale in PriceScale |');
  expect(pages['docs/reference/firm-output.md']).toContain('| 22 | ExecutionPrice | price |');
});
