import { Exclude, Expose, Transform } from 'class-transformer';

/** Like Decimal and ObjectId, it has inner fields and a string as its JSON. */
export class Digits {
  constructor(readonly digits: string[]) {}

  toJSON(): string {
    return this.digits.join('');
  }

  toNumber(): number {
    return Number(this.toJSON());
  }
}

export class User {
  #name = 'ann';
  id = 1;
  @Exclude() password = 'hunter2';
  @Expose({ name: 'e_mail' }) email = 'ann@example.com';
  @Expose({ groups: ['admin'] }) notes = 'for admins';
  @Transform(({ value }) => value?.toNumber()) balance = new Digits(['12', '.50']);

  @Expose()
  get initial(): string {
    return this.#name.charAt(0);
  }

  @Expose()
  get hasPassword(): boolean {
    return Boolean(this.password);
  }
}
