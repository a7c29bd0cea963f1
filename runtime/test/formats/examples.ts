import type { FormatName } from '../../src/formats/index.js';

const words = (text: string) => text.split(' ');
const base64Url = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
const unsigned = `${base64Url({ alg: 'none' })}.${base64Url({ sub: '7' })}.`;

export const examples: Record<FormatName, { valid: string[]; invalid: string[] }> = {
  email: {
    valid: [...words("a@b.co o'hara+tag@mail.example.org a@[10.0.0.1] a@[IPv6:fe80::1]"), '"a \\" b"@example.org'],
    invalid: [
      ...words('a a@ @b.co a@b a@b..co a@b.co. a@-b.co a..b@c.co a@b@c.co é@b.co "a"b@c.co a@[::1]'),
      `${'a'.repeat(65)}@b.co`,
      'a@b.co\n',
    ],
  },
  'idn-email': {
    valid: words('jürgen@bücher.example 用户@例子.广告 a@[10.0.0.1]'),
    invalid: [...words('é@bücher é..a@b.co a@☃.example'), `${'é'.repeat(33)}@b.co`, '\ud800@b.co'],
  },
  url: {
    valid: words(
      'https://example.org http://localhost:3000/a?b[]=1#c postgres://u:p@db:5432/app https://bücher.example/ö http://[::1]/',
    ),
    invalid: [
      ...words(
        'example.org //example.org http:// http:/a mailto:a@b.co file:///etc http://a:65536 http://a\\@b http://a/%',
      ),
      ...words('javascript://a/%0Ago() JavaScript://a/ data://a/ http://a/<b> http://a/"'),
      'http://a/b c',
    ],
  },
  uri: {
    valid: words('urn:isbn:0451450523 file:///etc a: http://u:p@[v1.a]:80/?/#?'),
    invalid: words('/a a http://a/é http://a/[1] http://a#b#c http://[::1 http://[::1]a'),
  },
  'uri-reference': { valid: ['', ...words('../a a/b:c ?a:b #a //a')], invalid: words(':a é a%2 9:a') },
  'uri-template': { valid: words('/a/{b}{?c,d*} {+e.f:30}'), invalid: words('{ {a {a*:1} {a}} {{a}} {=a} {.} %') },
  iri: { valid: ['http://é.example/😀', 'a:?\ue000'], invalid: ['é', 'a:\ue000', 'a:\ud800', 'a:\ufffe', 'é:a'] },
  'iri-reference': { valid: words('é/ü #é'), invalid: ['é:a', 'é é'] },
  ipv4: { valid: words('0.0.0.0 10.200.30.255'), invalid: words('1.2.3 1.2.3.4.5 1.2.3.256 01.2.3.4 1.2.3.') },
  ipv6: {
    valid: words(':: 1:: 1:2:3:4:5:6:7:: ::2:3:4:5:6:7:8 ::FFFF:1.2.3.4'),
    invalid: words(': ::: 1::2::3 1:2:3:4::5:6:7:8 1.2.3.4:: ::1%lo'),
  },
  hostname: {
    valid: words('localhost 3com.example r3--a.example xn--bcher-kva.example XN--BCHER-KVA.example'),
    invalid: [...words('a_b a. -a a-.b bücher.example xn--a xn--n3h.example'), `${'a.'.repeat(127)}a`],
  },
  'idn-hostname': {
    valid: [...words('Bücher.example ÖL.example пример.рф 例子。测试 مثال.إختبار'), 'می\u200cخواهم'],
    invalid: [...words('☃.example ü-.example ab--ü aא'), 'a\u200db', 'ا\u200cب', 'ü'.repeat(60)],
  },
  cidrv4: {
    valid: words('10.0.0.0/8 0.0.0.0/0 1.2.3.4/32'),
    invalid: words('10.0.0.0 10.0.0.0/ 10.0.0.0/33 10.0.0.0/08 ::/0'),
  },
  cidrv6: { valid: words('::/0 2001:db8::/128'), invalid: words(':: ::/129 ::/1/1 1.2.3.4/8') },
  mac: {
    valid: words('00:1a:2B:3c:4d:5e 00-1A-2B-3C-4D-5E'),
    invalid: words('00:1a-2b:3c:4d:5e 00:1a:2b:3c:4d 001a2b3c4d5e'),
  },
  uuid: {
    valid: words('0190b5a2-7c3e-7d41-9F0A-5b1c2d3e4f50 ffffffff-ffff-ffff-ffff-ffffffffffff'),
    invalid: words(
      '0190b5a27c3e7d419f0a5b1c2d3e4f50 0190b5a2-7c3e-7d41-9f0a-5b1c2d3e4f5g 0190b5a2-7c3e-7d41-9f0a-5b1c2d3e4f5š',
    ),
  },
  nanoid: { valid: ['Uakgb_J5m9g-0JDMbcJqL'], invalid: words('Uakgb_J5m9g Uakgb_J5m9g+0JDMbcJqL') },
  cuid: {
    valid: ['clh3am8kq0000qz08w1x2y3z4'],
    invalid: words('cat alh3am8kq0000qz08w1x2y3z4 cLH3am8kq0000qz08w1x2y3z4'),
  },
  cuid2: { valid: words('k8d0w3nq5zr1vx7c2m9b4t6y k8'), invalid: [...words('k 8k K8 k-8'), 'k'.repeat(33)] },
  ulid: {
    valid: words('01HZX3K9Q8M7N6P5R4S3T2V1W0 01hzx3k9q8m7n6p5r4s3t2v1w0'),
    invalid: words('81HZX3K9Q8M7N6P5R4S3T2V1W0 01HZX3K9Q8M7N6P5R4S3T2V1WU 01HZX3'),
  },
  jwt: {
    valid: [unsigned, `${unsigned}c2ln`],
    invalid: [
      'www.example.org',
      'bnVsbA.e30.',
      'e30.e30.',
      unsigned.slice(0, -1),
      `${unsigned}c2ln.c2ln`,
      `${unsigned}c2l+`,
    ],
  },
  'date-time': {
    valid: words('2032-02-29T23:59:59.5+05:30 2031-01-01t00:00:00z 2016-12-31T23:59:60Z'),
    invalid: [
      ...words('2031 2031-02-30T00:00:00Z 2031-01-01T00:00:00 2031-01-01T00:00Z 2031-01-01T00:00:00.Z'),
      '2031-01-01 00:00:00Z',
    ],
  },
  date: { valid: words('2000-02-29 2031-12-31'), invalid: words('1900-02-29 2031-04-31 2031-1-1 2031-13-01') },
  time: { valid: words('00:00:00Z 23:59:59.999-11:00'), invalid: words('10:00:00 24:00:00Z 10:00:60Z 10:00:00+0100') },
  duration: { valid: words('P1Y2M3DT4H5M6S P3W PT90M'), invalid: words('P PT P1DT P1H PT1.5S P1W1D P1M1Y') },
  byte: { valid: ['', ...words('YQ== YWI= YWJj +/+/')], invalid: words('YQ Y=== YQ==YQ== -_-_') },
  base64url: { valid: ['', ...words('YQ YQ== -_-_')], invalid: words('Y YQ= +/+/') },
  hex: { valid: words('0 c0FFee'), invalid: ['', ...words('0x1f g')] },
  'json-pointer': { valid: ['', '/', '/a~0~1/0'], invalid: words('a /~ /~2') },
  'relative-json-pointer': { valid: words('0 10/a 1#'), invalid: ['', ...words('/a 00 1a 1#/')] },
  regex: { valid: ['', ...words('^a+$ (?<n>a)\\k<n> \\-')], invalid: words('( [b-a] *a \\') },
  password: { valid: ['', 'any text'], invalid: [] },
  emoji: {
    valid: words('😀 ❤️ 👍🏽 👩‍👩‍👧 🇳🇴 1️⃣ 🏴󠁧󠁢󠁳󠁣󠁴󠁿 😀🎉'),
    invalid: ['', ...words('a 1 # 😀a 🇳'), '😀 😀', '😀\u200d', '\u200d😀', '\ud83d'],
  },
};
