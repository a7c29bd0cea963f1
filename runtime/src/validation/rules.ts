// What the conditions of built-in constraints call.

export function codePoints(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length - 1; index++) {
    if ((text.charCodeAt(index) & 0xfc00) === 0xd800 && (text.charCodeAt(index + 1) & 0xfc00) === 0xdc00) count--;
  }
  return count;
}

export function countPresent(object: Record<string, unknown>, keys: string[]): number {
  let count = 0;
  for (const key of keys) if (object[key] !== undefined && Object.hasOwn(object, key)) count++;
  return count;
}

/** Judges numbers as the decimals that they are written as: 19.99 is a multiple of 0.01. */
export function dividesBy(value: number | bigint, step: number): boolean {
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
    const wholeValue = Math.round(value * SCALE);
    const wholeStep = Math.round(step * SCALE);
    const isExact = wholeValue / SCALE === value && wholeStep / SCALE === step;
    if (isExact && Math.abs(wholeValue) < MAX_EXACT && wholeStep < MAX_EXACT) return wholeValue % wholeStep === 0;
  }
  const [digits, exponent] = typeof value === 'bigint' ? [value, 0] : decimalOf(value);
  const [stepDigits, stepExponent] = decimalOf(step);
  const shift = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (exponent >= stepExponent ? (digits * shift) % stepDigits : digits % (stepDigits * shift)) === 0n;
}

/** Most steps have at most six decimal places, and a double holds any fifteen digits. */
const SCALE = 1e6;
const MAX_EXACT = 1e15;

function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}
