/**
 * The filter language, in Wireshark's manner:
 *
 *     filter = all { "||" all }
 *     all    = term { "&&" term }
 *     term   = "!" term | "(" filter ")" | field [ operator value | [ "not" ] "in" "{" member { [ "," ] member } "}" ]
 *     member = value [ ".." value ]
 */
import { grouped } from '../decimal';
import { valueTest } from './comparisons';
import { type FilterField, fieldNamed, filterFields, type Subject, type ValueTest } from './fields';
import { nearest } from './nearest';
import { type Pin, pinsOf, sharedPins } from './pins';
import { FilterError, isConnective, isSymbol, MOST_FILTER_CHARACTERS, MOST_NESTING, operatorOf } from './syntax';
import { type Token, tokensOf } from './tokens';

export interface Filter {
  matches(subject: Subject): boolean;
  /** Each holds for every match, so an index on any one of them can narrow the search. */
  readonly pins: readonly Pin[];
}

const slips: Readonly<Record<string, string>> = {
  '=': '==',
  '&': '&&',
  '|': '||',
  '~': 'contains',
  matches: 'contains',
};

/** Throws a `FilterError` that points at the mistake. An empty filter passes everything. */
export function parseFilter(source: string): Filter {
  if (source.length > MOST_FILTER_CHARACTERS) {
    const place = { start: MOST_FILTER_CHARACTERS, end: source.length };
    throw new FilterError(`a filter has at most ${grouped(MOST_FILTER_CHARACTERS)} characters`, place);
  }
  return source.trim() === '' ? unpinned(present) : new Parser(tokensOf(source)).whole();
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Filter {
    const filter = this.any();
    if (this.next.kind !== 'end') throw this.expected('&&, || or the end of the filter');
    return filter;
  }

  private get next(): Token {
    return this.tokens[this.at] ?? { kind: 'end', text: '', start: 0, end: 0 };
  }

  private take(): Token {
    const token = this.next;
    this.at++;
    return token;
  }

  private takeIf(wanted: boolean): boolean {
    if (wanted) this.at++;
    return wanted;
  }

  private any(): Filter {
    const parts = [this.all()];
    while (this.takeIf(isConnective(this.next, 'or'))) parts.push(this.all());
    return { matches: (subject) => parts.some((part) => part.matches(subject)), pins: sharedPins(parts) };
  }

  private all(): Filter {
    const parts = [this.term()];
    while (this.takeIf(isConnective(this.next, 'and'))) parts.push(this.term());
    const pins = parts.flatMap((part) => part.pins);
    return { matches: (subject) => parts.every((part) => part.matches(subject)), pins };
  }

  private term(): Filter {
    const negated = isConnective(this.next, 'not');
    if (!negated && !isSymbol(this.next, '(')) return this.comparison();
    const opening = this.take();
    if (++this.depth > MOST_NESTING) throw new FilterError(`a filter nests at most ${MOST_NESTING} deep`, opening);
    const inner = negated ? this.term() : this.any();
    this.depth--;
    if (negated) return unpinned((subject) => !inner.matches(subject));
    if (this.next.kind === 'end') throw new FilterError('this ( is never closed', opening);
    if (!this.takeIf(isSymbol(this.next, ')'))) throw this.expected('&&, || or )');
    return inner;
  }

  private comparison(): Filter {
    const field = this.field();
    const excluding = this.takeIf(isConnective(this.next, 'not'));
    const operator = operatorOf(this.next);
    if (excluding && operator !== 'in') throw this.expected('"in"');
    if (!operator) return unpinned((subject) => field.some(subject, present));
    const written = this.take();
    if (field.kind === 'flag') throw new FilterError(`${field.name} has no value; write it alone, or after !`, written);
    const firstValue = this.at;
    const test =
      operator === 'in' ? this.set(field) : valueTest(field, operator === '!=' ? '==' : operator, this.value());
    // As in Wireshark, a message without the field is neither equal nor unequal.
    if (excluding || operator === '!=') {
      return unpinned((subject) => field.some(subject, present) && !field.some(subject, test));
    }
    const pins = operator === '==' || operator === 'in' ? pinsOf(field, this.tokens.slice(firstValue, this.at)) : [];
    return { matches: (subject) => field.some(subject, test), pins };
  }

  private field(): FilterField {
    if (this.next.kind !== 'word') throw this.expected('a field’s name');
    const token = this.take();
    const field = fieldNamed(token.text);
    if (field) return field;
    const names = filterFields().map(({ name }) => name);
    const meant = nearest(token.text, names);
    throw new FilterError(`no field is named "${token.text}"${meant ? `; did you mean ${meant}?` : ''}`, token);
  }

  private set(field: FilterField): ValueTest {
    const opening = this.next;
    if (!this.takeIf(isSymbol(opening, '{'))) throw this.expected('a set, such as {1, 2, 5..9}');
    const members: ValueTest[] = [];
    do {
      members.push(this.member(field));
      this.takeIf(isSymbol(this.next, ','));
      if (this.next.kind === 'end') throw new FilterError('this { is never closed', opening);
    } while (!this.takeIf(isSymbol(this.next, '}')));
    return (value, isNumber, codes) => members.some((member) => member(value, isNumber, codes));
  }

  private member(field: FilterField): ValueTest {
    const first = this.value();
    if (!this.takeIf(isSymbol(this.next, '..'))) return valueTest(field, '==', first);
    const [from, to] = [valueTest(field, '>=', first), valueTest(field, '<=', this.value())];
    return (value, isNumber) => from(value, isNumber) && to(value, isNumber);
  }

  private value(): Token {
    const { kind } = this.next;
    if (kind === 'open-string') throw new FilterError('this text has no closing quote', this.next);
    if (kind !== 'word' && kind !== 'string') throw this.expected('a value');
    return this.take();
  }

  private expected(what: string): FilterError {
    const { next } = this;
    const meant = Object.hasOwn(slips, next.text) && next.kind !== 'string' ? slips[next.text] : undefined;
    if (meant) return new FilterError(`"${next.text}" is not an operator; did you mean ${meant}?`, next);
    return new FilterError(
      `expected ${what}, ${next.kind === 'end' ? 'but the filter ends' : `not "${next.text}"`}`,
      next,
    );
  }
}

function present(): boolean {
  return true;
}

function unpinned(matches: Filter['matches']): Filter {
  return { matches, pins: [] };
}
