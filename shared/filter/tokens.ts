export interface Token {
  /** A `word` is a field's name, a keyword or a value without quotes. An `open-string` lacks its closing quote. */
  readonly kind: 'word' | 'string' | 'open-string' | 'symbol' | 'stray' | 'end';
  /** For a string: its content, with escapes resolved. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const STRING = /"((?:[^"\\]|\\.)*)("?)|'((?:[^'\\]|\\.)*)('?)|“([^”]*)(”?)/sy;
const SYMBOL = /==|!=|<=|>=|&&|\|\||\.\.|[<>!(){},]/y;
/** Two dots make a range, so they end a word. */
const WORD = /(?:[\w:/+-]|\.(?!\.))+/y;

/** Never fails, so that an unfinished filter can be completed. The last token is `end`. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < source.length; ) {
    const token = /\s/.test(source.charAt(start)) ? undefined : tokenAt(source, start);
    if (token) tokens.push(token);
    start = token?.end ?? start + 1;
  }
  return [...tokens, { kind: 'end', text: '', start: source.length, end: source.length }];
}

function tokenAt(source: string, start: number): Token {
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = start;
    return pattern.exec(source);
  };
  const string = match(STRING);
  if (string) {
    const [content = '', closing] = string.slice(1).filter((part) => part !== undefined);
    return { kind: closing ? 'string' : 'open-string', text: unescaped(content), start, end: start + string[0].length };
  }
  const symbol = match(SYMBOL)?.[0];
  const word = match(WORD)?.[0];
  const text = symbol ?? word ?? String.fromCodePoint(source.codePointAt(start) ?? 0);
  return { kind: symbol ? 'symbol' : word ? 'word' : 'stray', text, start, end: start + text.length };
}

function unescaped(content: string): string {
  return content.replace(/\\(?:x([\da-f]{2})|(.))/gis, (_, hex?: string, plain?: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (plain ?? ''),
  );
}
