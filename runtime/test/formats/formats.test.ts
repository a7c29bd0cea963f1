import { isIPv4, isIPv6 } from 'node:net';
import { domainToASCII } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type FormatName, formats } from '../../src/formats/index.js';
import { decodePunycode, encodePunycode } from '../../src/formats/punycode.js';
import { examples } from './examples.js';

const names = Object.keys(formats) as FormatName[];
const seeded = { seed: 3986, numRuns: 1000 };

test.each(names)('%s', (name) => {
  const { valid, invalid } = examples[name];
  expect(valid.filter((text) => !formats[name](text))).toEqual([]);
  expect(invalid.filter(formats[name])).toEqual([]);
});

/** Examples with a few characters replaced, which lands near the edge of a grammar far more often than noise does. */
function nearMisses(...from: FormatName[]): fc.Arbitrary<string> {
  const texts = from.flatMap((name) => [...examples[name].valid, ...examples[name].invalid]);
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'0129afz.:-/@%[]{}"\\~= é\u200d\ud800'));
  return fc.tuple(fc.constantFrom(...texts), fc.array(edit, { maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((edited, [place, removed, added]) => {
      const at = place % (edited.length + 1);
      return edited.slice(0, at) + added + edited.slice(at + removed);
    }, text),
  );
}

function holds<Value>(values: fc.Arbitrary<Value>, predicate: (value: Value) => boolean): void {
  fc.assert(fc.property(values, predicate), seeded);
}

describe('fuzzed', () => {
  test('every check answers yes or no to any text', () => {
    const texts = fc.oneof(nearMisses(...names), fc.string({ unit: 'binary' }));
    holds(texts, (text) => names.every((name) => typeof formats[name](text) === 'boolean'));
  });

  test("IP addresses are those of Node's parser, without a zone", () => {
    holds(fc.oneof(fc.ipV4(), nearMisses('ipv4')), (text) => formats.ipv4(text) === isIPv4(text));
    holds(
      fc.oneof(fc.ipV6(), nearMisses('ipv6')),
      (text) => formats.ipv6(text) === (isIPv6(text) && !text.includes('%')),
    );
  });

  test('dates are those that Date gives back unchanged', () => {
    const digits = (max: number, width: number) => fc.nat(max).map((value) => `${value}`.padStart(width, '0'));
    const dates = fc.tuple(digits(9999, 4), digits(13, 2), digits(32, 2)).map((parts) => parts.join('-'));
    holds(dates, (text) => formats.date(text) === (new Date(text).toJSON()?.startsWith(text) ?? false));
  });

  test('what other code generates is accepted', () => {
    holds(fc.emailAddress(), (text) => text.length > 254 || formats.email(text));
    holds(
      fc.webUrl({ withQueryParameters: true, withFragments: true }),
      (text) => formats.url(text) && formats.uri(text),
    );
    holds(fc.uuid(), formats.uuid);
    holds(fc.ulid(), formats.ulid);
    holds(fc.uint8Array().map(Buffer.from), (bytes) => {
      return formats.byte(bytes.toString('base64')) && formats.base64url(bytes.toString('base64url'));
    });
  });

  test.each([
    ['uri', 'uri-reference'],
    ['uri', 'iri'],
    ['iri', 'iri-reference'],
    ['uri-reference', 'iri-reference'],
    ['email', 'idn-email'],
    ['hostname', 'idn-hostname'],
  ] as const)('every %s is a valid %s', (narrow, wide) => {
    holds(nearMisses(narrow), (text) => !formats[narrow](text) || formats[wide](text));
  });

  test("Punycode agrees with Node's, in both directions", () => {
    const labels = fc.string({ unit: fc.constantFrom(...'ab1üñя例子𐐨'), maxLength: 12 }).map((text) => `é${text}`);
    holds(labels, (label) => {
      const encoded = encodePunycode(label);
      return `xn--${encoded}` === domainToASCII(label) && decodePunycode(encoded) === label;
    });
  });
});

// A quadratic check would take many minutes on one of these, far beyond a test's time limit.
test.each([
  ['', 'a'],
  ['', 'a.'],
  ['', '1'],
  ['', '1:'],
  ['', '@'],
  ['', '(?:'],
  ['', '\\p{L}'],
  ['', 'é'],
  ['', '😀\u200d'],
  ['', '{a}'],
  ['{', 'a,'],
  ['"', '\\"'],
  ['/', '~0'],
  ['a://', '%41:'],
  ['a://[v1.', 'a'],
  ['P', '1'],
  ['2031-01-01T00:00:00.', '1'],
])('a hostile megabyte of %j and many %j is refused', (start, unit) => {
  const text = `${start}${unit.repeat(2 ** 20 / unit.length)}~\\`;
  expect(names.filter((name) => formats[name](text))).toEqual(['password']);
});
