/** An enum because the bundler inlines its members, which keeps hot functions small enough for V8 to inline. */
export enum Char {
  Space = 0x20,
  Quote = 0x22,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  T = 0x54,
  Z = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** Of text, in UTF-16 units. */
export enum Length {
  /** From here on, a native copy and a scan of its words beat a loop over characters. */
  Long = 48,
  /** From here on, a loop loses even to the native handling of characters beyond ASCII. */
  VeryLong = 128,
  /** Long text is written in pieces that fit the buffer even if every character is escaped. */
  Piece = 6000,
  /** The longest that a character can become: \u001f. */
  Escape = 6,
}

/** Whether any of a word's four bytes is a control character, a quote or a backslash. */
export function needsEscape(word: number): boolean {
  const control = (word - 0x20202020) | 0;
  const quote = ((word ^ 0x22222222) - 0x01010101) | 0;
  const backslash = ((word ^ 0x5c5c5c5c) - 0x01010101) | 0;
  return ((control | quote | backslash) & ~word & 0x80808080) !== 0;
}

/** What JSON.stringify writes for each character up to the backslash; empty for one that stands for itself. */
export const escapes = Array.from({ length: Char.Backslash + 1 }, (_, code) => {
  const written = JSON.stringify(String.fromCharCode(code)).slice(1, -1);
  return written.length > 1 ? written : '';
});
