/** One typed line as the cells of a basket row: a side, a quantity, an instrument, then the rest in any order. */
import type { BasketCells, BasketKey } from '../basket/columns';
import { isMarketWord, openCloseNamed, rightNamed, sideNamed, timeNamed, typeNamed } from '../basket/words';
import { exactScale, toScaled } from '../decimal';
import { seriesWords } from '../protocol/ugw/series';
import { typedSeries } from '../protocol/ugw/typed-series';
import { suffixMeaning } from '../protocol/utp/symbol';
import { quoted, vocabulary } from '../spreadsheet/cells';
import { monthNumber } from '../spreadsheet/dates';
import { type Typed, typedPrice, typedQuantity } from '../typed-numbers';

/** Offsets into the line. An empty span at its end stands for a word still to be typed. */
interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Mistake extends Span {
  readonly message: string;
}

export interface ParsedLine {
  /** As far as the line was understood. */
  readonly cells: BasketCells;
  readonly spans: Partial<Record<BasketKey, Span>>;
  readonly mistake?: Mistake;
}

interface Phrase extends Span {
  readonly text: string;
  readonly wordCount: number;
}

const MOST_LINE_CHARACTERS = 200;
const MOST_WORDS_IN_A_NAME = 4;
const MOST_WORDS_IN_A_SERIES = 6;
const NUMERIC = /^[-+$]*[.,]?\d/;

/** Words that say what the next word is. */
const labelNamed = vocabulary<BasketKey>([
  ['price', ['@', 'at']],
  ['stopPrice', ['stop', 'stp']],
  ['showSize', ['show', 'display']],
  ['minimum', ['min', 'minimum']],
  ['offset', ['offset']],
  ['account', ['acct', 'account']],
]);

/** "M" is not read: it is a million to some traders and a thousand to others. */
function typedSize(word: string): Typed<string> {
  const thousands = /^(\d{1,7}(?:\.\d{1,9})?)k$/i.exec(word)?.[1];
  const size = typedQuantity(thousands && exactScale(thousands) <= 3 ? String(toScaled(thousands, 3)) : word);
  return 'value' in size
    ? { value: String(size.value) }
    : { error: `${quoted(word)} is not a quantity, such as 500 or 2k` };
}

function typedValue(key: BasketKey, word: string): Typed<string> {
  if (key === 'account' || (key === 'price' && isMarketWord(word))) return { value: word };
  if (key === 'quantity' || key === 'showSize' || key === 'minimum') return typedSize(word);
  return word === '$' ? { error: 'type a price, such as 214.35' } : typedPrice(word);
}

class LineParser implements ParsedLine {
  readonly cells: Partial<Record<BasketKey, string>> = {};
  readonly spans: Partial<Record<BasketKey, Span>> = {};
  mistake: Mistake | undefined;
  private readonly words: Span[];
  private isOption = false;

  constructor(private readonly line: string) {
    this.words = [...line.matchAll(/@|[^\s@]+/g)].map(({ 0: word, index = 0 }) => ({
      start: index,
      end: index + word.length,
    }));
    this.side();
    if (!this.mistake) this.value('quantity', 'now the quantity, such as 500 or 2k');
    if (!this.mistake) this.instrument();
    while (!this.mistake && this.words.length > 0) this.term();
    if (!this.mistake) this.settleStop();
  }

  /** The next word, the next two, and so on. */
  private phrases(most: number): Phrase[] {
    const start = this.words[0]?.start ?? 0;
    return this.words
      .slice(0, most)
      .map(({ end }, index) => ({ start, end, text: this.line.slice(start, end), wordCount: index + 1 }));
  }

  private longest(named: (words: string) => unknown): Phrase | undefined {
    return this.phrases(MOST_WORDS_IN_A_NAME).findLast(({ text }) => named(text));
  }

  private fail(message: string, { start, end }: Span = { start: this.line.length, end: this.line.length }): void {
    this.mistake = { message, start, end };
  }

  private take(key: BasketKey, phrase: Phrase, value = phrase.text): void {
    const earlier = this.spans[key];
    if (earlier)
      this.fail(`${quoted(phrase.text)} clashes with ${quoted(this.line.slice(earlier.start, earlier.end))}`, phrase);
    this.cells[key] ??= value;
    this.spans[key] ??= { start: phrase.start, end: phrase.end };
    this.words.splice(0, phrase.wordCount);
  }

  private value(key: BasketKey, wanted: string): void {
    const [word] = this.phrases(1);
    const typed = word && typedValue(key, word.text);
    if (!word || !typed) this.fail(wanted);
    else if ('error' in typed) this.fail(typed.error, word);
    else this.take(key, word, typed.value);
  }

  private side(): void {
    const side = this.longest(sideNamed);
    if (side) this.take('side', side);
    else this.fail('start with a side: b, s or ss', this.words[0]);
  }

  private instrument(): void {
    const phrases = this.phrases(MOST_WORDS_IN_A_SERIES);
    for (const phrase of phrases) {
      const series = typedSeries(phrase.text);
      if ('error' in series) continue;
      this.isOption = true;
      this.take('symbol', phrase, seriesWords(series.value));
      return;
    }
    const [root, suffixed] = phrases;
    if (!root) this.fail('now the symbol');
    else if (this.startsSeries()) this.failSeries(phrases);
    else
      this.take('symbol', suffixed && suffixMeaning(suffixed.text.toUpperCase().replace(/\s+/, ' ')) ? suffixed : root);
  }

  /** Whether a date, or a put or call, follows the symbol. */
  private startsSeries(): boolean {
    const after = this.words.slice(1, MOST_WORDS_IN_A_SERIES).map(({ start, end }) => this.line.slice(start, end));
    const labelAt = after.findIndex((word) => labelNamed(word) === 'account');
    return after
      .slice(0, labelAt < 0 ? undefined : labelAt)
      .some((word) => rightNamed(word) || monthNumber(word.replace(/\d/g, '')) || /^\d+[-/]\w+[-/]/.test(word));
  }

  private failSeries(phrases: readonly Phrase[]): void {
    const whole = phrases.find(({ text, wordCount }) => wordCount > 1 && /[\d\s](?:c|p|calls?|puts?)$/i.test(text));
    const series = whole && typedSeries(whole.text);
    if (series && 'error' in series) this.fail(series.error, whole);
    else this.fail('a series is like msft 15 jan 27 450 c');
  }

  private term(): void {
    const [word, pair] = this.phrases(2);
    if (!word) return;
    const named = this.namedTerm();
    const label = labelNamed(word.text);
    const next = pair?.text.slice(word.text.length).trim() ?? '';
    if (NUMERIC.test(word.text) || (isMarketWord(word.text) && named?.phrase.wordCount === 1)) {
      this.value('price', '');
    } else if (label && (!named || NUMERIC.test(next))) {
      this.words.shift();
      this.value(label, `now what follows ${quoted(word.text)}`);
    } else if (named) {
      this.take(named.key, named.phrase);
    } else {
      this.fail(`${quoted(word.text)} is not a price, an order type or a time in force`, word);
    }
  }

  /** The longest name wins. Among equals, "close" closes an option position, and "ioc" is a time in force. */
  private namedTerm(): { key: BasketKey; phrase: Phrase } | undefined {
    const found = [
      { key: 'openClose', phrase: this.isOption ? this.longest(openCloseNamed) : undefined },
      { key: 'tif', phrase: this.longest(timeNamed) },
      { key: 'type', phrase: this.longest(typeNamed) },
    ] as const;
    return found
      .flatMap(({ key, phrase }) => (phrase && phrase.text.length > 1 ? [{ key, phrase }] : []))
      .sort((a, b) => b.phrase.wordCount - a.phrase.wordCount)[0];
  }

  /** "stop 3.00" names the order type as well as its price. */
  private settleStop(): void {
    const { stopPrice, type, price } = this.cells;
    if (!stopPrice || (type && typeNamed(type) !== 'limit')) return;
    this.cells.type = type || (price && !isMarketWord(price)) ? 'stop limit' : 'stop';
    this.spans.type ??= this.spans.stopPrice;
  }
}

export function parseLine(line: string): ParsedLine {
  if (line.length > MOST_LINE_CHARACTERS) {
    const message = `a line has at most ${MOST_LINE_CHARACTERS} characters`;
    return { cells: {}, spans: {}, mistake: { message, start: MOST_LINE_CHARACTERS, end: line.length } };
  }
  const { cells, spans, mistake } = new LineParser(line);
  return { cells, spans, mistake };
}
