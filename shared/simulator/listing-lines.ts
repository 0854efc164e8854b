/** The house's symbols as a person edits them: "BRK A  706500.00  A" on each line. */
import { UserError } from '../problem';
import { type Listing, listingsSchema } from './config';

const SYMBOL_WIDTH = 12;
const PRICE_WIDTH = 10;

export function listingLines(listings: readonly Listing[]): string {
  return listings
    .map(({ symbol, price, tape }) => `${symbol.padEnd(SYMBOL_WIDTH)}${price.padStart(PRICE_WIDTH)}  ${tape}`)
    .join('\n');
}

export function readListings(text: string): Listing[] {
  const lines = text
    .split('\n')
    .map((line, index) => ({ number: index + 1, words: line.trim().toUpperCase().split(/\s+/) }))
    .filter(({ words }) => words[0] !== '');
  const parsed = listingsSchema.safeParse(
    lines.map(({ number, words }) => {
      const priceAt = words.findIndex((word) => /^\d/.test(word));
      if (priceAt < 1 || words.length > priceAt + 2) {
        throw new UserError(`Line ${number}: write a symbol, a price and a tape, such as IBM 214.35 A`);
      }
      return { symbol: words.slice(0, priceAt).join(' '), price: words[priceAt], tape: words[priceAt + 1] };
    }),
  );
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const line = lines[Number(issue?.path[0])];
  throw new UserError(`${line ? `Line ${line.number}` : 'Symbols'}: ${issue?.message}`);
}
