import { expect, test } from 'vitest';
import { Types } from './support';

const source = `
interface Card { via: 'card'; last4: string & Pattern<'^[0-9]{4}$'> }
export interface Order {
  email: string & Trim & Email;
  lines: { sku: string; quantity?: number & Int & Default<1> }[] & MinItems<1>;
  payment: Card | { via: 'cash' };
  due?: Date | null;
}
`;

test('the generated code reads as the golden file does, and runs', async () => {
  const types = await Types.build(source);
  await expect(types.project.read('dist/types.tsgonest.js')).toMatchFileSnapshot('order.golden.txt');
  const order = { email: 'a@example.com', lines: [{ sku: 'a', quantity: 1 }], payment: { via: 'cash' } };
  expect(types.accept('Order', { ...order, email: ' a@example.com', lines: [{ sku: 'a' }] })).toEqual(order);
  expect(types.faults('Order', { ...order, payment: { via: 'card', last4: '1' } })).toEqual([
    'input.payment.last4: expected string (matching ^[0-9]{4}$), received string',
  ]);
});
