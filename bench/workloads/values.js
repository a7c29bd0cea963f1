// Varied values for the types of app/src/shapes.ts. They are the same in every process and every run.

let state = 1;
function below(limit) {
  state = (state * 48_271) % 0x7fffffff;
  return state % limit;
}

const pick = (choices) => choices[below(choices.length)];
const many = (length, make) => Array.from({ length }, make);
const digits = (length, radix = 10) => many(length, () => below(radix).toString(radix)).join('');

const english = 'amber river stone north garden little market winter harbour field the of and a to'.split(' ');
const worldwide = 'Zürich façade São Кирилл улица Αθήνα 東京 渋谷区 서울 مدينة 🙂'.split(' ');
const phrase = (count, words = english) => many(count, () => pick(words)).join(' ');
const email = () => `${pick(english)}.${pick(english)}${below(100)}@${pick(['example.com', 'mail.example.org'])}`;
const uuid = () => `${digits(8, 16)}-${digits(4, 16)}-4${digits(3, 16)}-a${digits(3, 16)}-${digits(12, 16)}`;
const price = () => below(50_000) / 100;
const line = () => ({ sku: uuid(), quantity: 1 + below(20), price: price() });

export const signup = () => ({
  name: phrase(2),
  email: email(),
  age: 18 + below(70),
  plan: pick(['free', 'team', 'business']),
  newsletter: below(2) === 0,
});

export const order = (words = english) => ({
  name: phrase(2, words),
  email: email(),
  status: pick(['draft', 'open', 'closed']),
  address: { street: `${1 + below(200)} ${phrase(2, words)}`, city: phrase(1, words), zip: digits(5) },
  lines: many(1 + below(4), line),
  ...(below(3) === 0 && { note: phrase(3 + below(12), words) }),
});

export const storedOrder = (words = english) => ({ id: 1 + below(1e6), ...order(words) });
export const worldwideOrder = () => storedOrder(worldwide);
export const page = () => ({ items: many(20, () => storedOrder()), total: 20 + below(1000) });
export const stock = () => ({ lines: many(500, line) });

const methods = [
  () => ({ via: 'card', last4: digits(4) }),
  () => ({ via: 'transfer', iban: `DE${digits(20)}`, instant: below(2) === 0 }),
  () => ({ via: 'cash', change: price() }),
];
export const payment = () => ({ amount: price(), method: pick(methods)() });

const paragraph = (words) => `${phrase(40 + below(40), words)}, "${phrase(4, words)}".`;
export const article = (words = english) => ({
  id: 1 + below(1e6),
  title: phrase(6, words),
  body: many(6 + below(10), () => paragraph(words)).join('\n\n'),
});
export const worldwideArticle = () => article(worldwide);

/** Values as a body parser or a database driver makes them: with flat strings and nothing shared. */
export function parsed(count, make) {
  return JSON.parse(JSON.stringify(many(count, () => make())));
}
