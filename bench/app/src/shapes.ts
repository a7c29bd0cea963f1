// tsgonest, tsgonest 0.18 and typia all compile this file.

export interface Signup {
  /**
   * @minLength 1
   * @maxLength 100
   */
  name: string;
  /** @format email */
  email: string;
  /**
   * @type int32
   * @minimum 0
   * @maximum 150
   */
  age: number;
  plan: 'free' | 'team' | 'business';
  newsletter: boolean;
}

export interface Address {
  /** @minLength 1 */
  street: string;
  /** @maxLength 80 */
  city: string;
  /** @pattern ^[0-9]{5}$ */
  zip: string;
}

export interface Line {
  /** @format uuid */
  sku: string;
  /**
   * @type int32
   * @minimum 1
   */
  quantity: number;
  /** @minimum 0 */
  price: number;
}

export interface Order {
  /**
   * @minLength 1
   * @maxLength 100
   */
  name: string;
  /** @format email */
  email: string;
  status: 'draft' | 'open' | 'closed';
  address: Address;
  /** @minItems 1 */
  lines: Line[];
  /** @maxLength 500 */
  note?: string;
}

export interface StoredOrder extends Order {
  id: number;
}

export interface Page {
  items: StoredOrder[];
  total: number;
}

export interface Card {
  via: 'card';
  /** @pattern ^[0-9]{4}$ */
  last4: string;
}

export interface Transfer {
  via: 'transfer';
  /** @minLength 15 */
  iban: string;
  instant: boolean;
}

export interface Cash {
  via: 'cash';
  /** @minimum 0 */
  change: number;
}

export interface Payment {
  /** @minimum 0 */
  amount: number;
  method: Card | Transfer | Cash;
}

export interface Stock {
  lines: Line[];
}

export interface Article {
  id: number;
  title: string;
  body: string;
}
