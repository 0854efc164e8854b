import type { Page } from '@playwright/test';
import { expect, expectConnected, gridRows, sendStock, stockTicket } from './fixtures';

/** A fill, a partial fill, a cancel and a replace. Nothing is left where the simulator's drift could trade with it. */
export async function tradeALittle(page: Page) {
  await expectConnected(page);
  const limit = (symbol: string, Quantity: string, price: string, type = 'Limit') => ({
    'Order type': type,
    Symbol: symbol,
    Quantity,
    'Limit price': price,
  });
  await sendStock(page, 'Buy', limit('GE', '400', '188.20'));
  await sendStock(page, 'Buy', limit('IBM', '500', '214.35', 'Immediate or cancel (IOC)'));
  await sendStock(page, 'Sell', limit('XOM', '300', '118.50'));
  await gridRows(page, 'Orders', 'XOM').click();
  await page.keyboard.press('Delete');
  await sendStock(page, 'Sell', limit('BRK B', '200', '473.40'));
  await gridRows(page, 'Orders', 'BRK B').click();
  await page.keyboard.press('F2');
  await expect(stockTicket(page).getByLabel('Limit price')).toBeFocused();
  await page.keyboard.type('473.35\n');
  await expect(gridRows(page, 'Orders', 'BRK B')).toContainText('+1');
}

/** Changes field 22 of the first fill in IBM. */
export function withFillRepriced(text: string, price: string) {
  return text.replace(/^(INF,XNYS,IBM,(?:[^,]*,){18})[^,]*/m, (_, before) => before + price);
}

/** Presses a button and takes the file that it offers, before the desktop host would ask where to save it. */
export async function savedBy(page: Page, button: string) {
  const offer = await page.evaluateHandle(() => {
    const { createObjectURL } = URL;
    let blob: Blob;
    URL.createObjectURL = (made) => {
      blob = made as Blob;
      return createObjectURL(made);
    };
    const taken = new Promise<{ name: string; bytes: number[] }>((resolve) => {
      HTMLAnchorElement.prototype.click = async function (this: HTMLAnchorElement) {
        resolve({ name: this.download, bytes: [...new Uint8Array(await blob.arrayBuffer())] });
      };
    });
    return { taken };
  });
  await page.getByRole('button', { name: button }).click();
  const { name, bytes } = await offer.evaluate(({ taken }) => taken);
  return { name, bytes: Buffer.from(bytes) };
}
