import { type ReadError, type Span, syntaxError } from './problem';
import { excerpt } from './text';

export interface Token extends Span {
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'end';
  readonly text: string;
  /** What the parser took it for. The formatter leaves the blanks before a `verbatim` token alone. */
  role?: 'infix' | 'prefix' | 'bounds' | 'verbatim' | 'block' | 'opening';
}

/** A position among tokens. */
export class Cursor {
  index = 0;

  constructor(readonly tokens: readonly Token[]) {}

  get token(): Token {
    return this.tokens[this.index];
  }

  get previous(): Token {
    return this.tokens[Math.max(0, this.index - 1)];
  }

  peek(ahead = 1): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  take(role?: Token['role']): Token {
    const { token } = this;
    token.role = role;
    if (token.kind !== 'end') this.index++;
    return token;
  }

  accept(text: string, role?: Token['role']): Token | undefined {
    return this.token.text === text ? this.take(role) : undefined;
  }

  expect(text: string, role?: Token['role']): Token {
    if (this.token.text !== text) throw this.unexpected(`'${text}'`);
    return this.take(role);
  }

  unexpected(expected: string): ReadError {
    const { token, previous } = this;
    if (token.kind === 'end') return syntaxError(previous, `expected ${expected} at the end`);
    return syntaxError(token, `expected ${expected}, found ${excerpt(token.text)}`);
  }
}
