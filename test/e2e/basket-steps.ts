import type { Page } from '@playwright/test';

const listings = [
  ['IBM', 208],
  ['msft', 440],
  ['KO', 60],
  ['BRK.B', 460],
] as const;

/** Buy orders that rest below the simulator's market, as a spreadsheet copies them. Sheet rows 8 and 152 are wrong. */
export function copiedRows(count: number) {
  const rows = Array.from({ length: count }, (_, index) => {
    const [symbol, price] = listings[index % listings.length];
    return [symbol, 'B', String(100 + index), `$${price}.${10 + (index % 80)}`, 'GROWTH'];
  });
  rows[5][3] = '1,500';
  rows[149][1] = 'Bye';
  return ['Monday rebalance', 'Ticker\tB/S\tQty\tLimit Price\tAccount', ...rows.map((row) => row.join('\t'))].join(
    '\r\n',
  );
}

/** The event that Ctrl+V would raise. Tests keep off the machine's own clipboard. */
export function paste(page: Page, text: string) {
  return page.evaluate((plain) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', plain);
    document.activeElement?.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

export async function openBasketTab(page: Page) {
  await page.keyboard.press('Control+k');
  await page.keyboard.type('Trade: Basket\n', { delay: 10 });
}
