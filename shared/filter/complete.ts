import { type FilterField, fieldNamed, filterFields } from './fields';
import { isConnective, isSymbol, MOST_FILTER_CHARACTERS, operatorOf, operators } from './syntax';
import { type Token, tokensOf } from './tokens';

export interface Suggestion {
  /** What to put in place of the characters from `start` to `end`. */
  readonly text: string;
  readonly detail: string;
}

export interface Completion {
  readonly start: number;
  readonly end: number;
  /** Those that start with what has been typed come first. */
  readonly suggestions: readonly Suggestion[];
}

type Expecting =
  | { readonly what: 'field' | 'connective' }
  | { readonly what: 'operator' | 'value' | 'member'; readonly field: FilterField | undefined };

const connectives: readonly Suggestion[] = [
  { text: '&&', detail: 'and' },
  { text: '||', detail: 'or' },
];

/** What could stand at the cursor, given the text before it. */
export function complete(source: string, cursor: number): Completion {
  const tokens = tokensOf(source.slice(0, MOST_FILTER_CHARACTERS)).filter(({ kind }) => kind !== 'end');
  const typing = tokens.find(
    ({ kind, start, end }) => kind !== 'symbol' && start < cursor && (kind === 'string' ? cursor < end : cursor <= end),
  );
  const { start, end } = typing ?? { start: cursor, end: cursor };
  const typed = bare(source.slice(start, cursor));
  const all = suggestionsFor(tokens.filter((token) => token.end <= start).reduce(after, { what: 'field' }));
  const leading = all.filter(({ text }) => bare(text).startsWith(typed));
  const others = all.filter((each) => !leading.includes(each) && bare(each.text).includes(typed));
  return { start, end, suggestions: [...leading, ...others] };
}

function bare(text: string): string {
  return text.replace(/^["'“]/, '').toLowerCase();
}

function after(state: Expecting, token: Token): Expecting {
  if (state.what === 'value') return isSymbol(token, '{') ? { ...state, what: 'member' } : { what: 'connective' };
  if (state.what === 'member') return isSymbol(token, '}') ? { what: 'connective' } : state;
  if (isConnective(token, 'and') || isConnective(token, 'or')) return { what: 'field' };
  if (isConnective(token, 'not') || isSymbol(token, '(')) return state;
  if (state.what === 'field') return { what: 'operator', field: fieldNamed(token.text) };
  return state.what === 'operator' && operatorOf(token) ? { ...state, what: 'value' } : { what: 'connective' };
}

function suggestionsFor(state: Expecting): readonly Suggestion[] {
  switch (state.what) {
    case 'field':
      return filterFields().map(({ name, description }) => ({ text: name, detail: description }));
    case 'connective':
      return connectives;
    case 'operator': {
      const comparisons = state.field?.kind === 'flag' ? [] : Object.keys(operators);
      return [...comparisons.map((text) => ({ text, detail: '' })), ...connectives];
    }
    case 'value':
    case 'member':
      return (state.field?.values ?? []).map(([code, detail]) => ({
        text: /^[\w.-]+$/.test(code) ? code : JSON.stringify(code),
        detail,
      }));
  }
}
