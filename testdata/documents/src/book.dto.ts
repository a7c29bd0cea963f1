import type { Email, Int, Max, Min } from '@tsgonest/types';

export enum Genre {
  Poetry = 'poetry',
  Science = 'science',
}

/** A book on the shelves. */
export interface Book {
  id: number;
  /**
   * As printed on the cover.
   * @example "Flatland"
   */
  title: string;
  genre: Genre;
  added: Date;
  loans: bigint;
  /** @deprecated */
  shelf?: string | null;
}

export class NewBook {
  title: string & Min<1> & Max<80>;
  genre: Genre = Genre.Poetry;
  donor?: string & Email;
}

export interface BookQuery {
  /** @default 20 */
  limit: number & Int & Max<100>;
  genres?: Genre[];
  added?: { after?: Date; before?: Date };
}

export interface Page<Item> {
  items: Item[];
  total: number;
}

export interface Missing {
  missingId: number;
}

export interface OnLoan {
  until: string;
}
