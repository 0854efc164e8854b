import { create } from 'zustand';
import { hasLeft } from '#shared/basket/entry';
import { type Basket, readBasket } from '#shared/basket/read-basket';
import { UserError } from '#shared/problem';
import { checkSheetSize, decodeSheet } from '#shared/spreadsheet/decode';
import { causeOf, counted } from '#shared/words';
import { showPanel } from '../shell/navigation';
import { confirm, openDialog } from '../ui/dialog';
import { PreviewDialog } from './preview-dialog';
import { entries, loadBasket, useBasket } from './store';

export const BASKET_PANEL = 'basket-ticket';

/** A text box would crawl under more. */
const MOST_KEPT_CHARACTERS = 200_000;

/** What is in the paste box, and why the last paste or file could not be read. */
export const useIntake = create(() => ({ text: '', error: '' }));

/** The rows of the last basket of which any were sent. */
let lastSent = '';
let current = '';

export function openPreview(): void {
  openDialog(<PreviewDialog />);
}

/** Asks first where rows are waiting that the file alone would not bring back as they are. */
export async function mayDiscard(): Promise<boolean> {
  const all = entries.all();
  if (all.some(hasLeft)) lastSent = current;
  const waiting = all.filter((entry) => !hasLeft(entry) && entry.stage !== 'left-out').length;
  if (waiting === 0 || !all.some((entry) => entry.edited || hasLeft(entry))) return true;
  return confirm({
    title: 'Discard this basket?',
    body: `It has ${counted(waiting, 'row')} not yet sent. Your changes, and the record of which rows have gone, go with it.`,
    action: 'Discard the basket',
  });
}

async function open(name: string, read: () => Promise<Basket>, keptText: string): Promise<void> {
  showPanel(BASKET_PANEL, 'trade');
  try {
    const basket = await read();
    if (useBasket.getState().work) throw new UserError('Wait for the basket in hand, or stop it');
    if (!(await mayDiscard())) return;
    current = JSON.stringify(basket.rows.map(({ cells }) => cells));
    useIntake.setState({ text: '', error: '' });
    await loadBasket(name, basket, current === lastSent);
    openPreview();
  } catch (error) {
    useIntake.setState({ text: keptText, error: `${name} cannot be used. ${causeOf(error)}` });
  }
}

/** Text that cannot be read stays in the box, where a header can be added. */
export function openPasted(text: string): Promise<void> {
  return open('Pasted rows', async () => readBasket(text), text.length > MOST_KEPT_CHARACTERS ? '' : text);
}

export function openFile(file: File): Promise<void> {
  const read = async (): Promise<Basket> => {
    checkSheetSize(file.size);
    return readBasket(decodeSheet(new Uint8Array(await file.arrayBuffer())));
  };
  return open(file.name, read, useIntake.getState().text);
}
