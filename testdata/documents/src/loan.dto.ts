/** Shares its name with the catalogue's type. */
export interface Book {
  borrower: string;
}
