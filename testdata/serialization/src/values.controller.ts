import { Controller, Get, StreamableFile } from '@nestjs/common';
import { stringify } from '@tsgonest/runtime';
import { type Observable, of } from 'rxjs';
import { Digits, User } from './user.js';

interface Pet {
  name: string;
  owner?: { id: string };
  friend?: Pet;
}

const row = { name: 'Rëx 😀', chip: 7, owner: { id: 'o', hash: 'hunter2' } };
const views = 9007199254740993n;

/** Keeps its fields behind getters, as the documents of Mongoose and Sequelize do. */
class PetDocument {
  readonly $isNew = false;
  readonly _doc = { name: 'Tom', __v: 0, owner: { id: new Digits(['65', 'f0']), hash: 'hunter2' } };

  get name(): string {
    return this._doc.name;
  }

  toJSON() {
    return this._doc;
  }
}

@Controller('values')
export class ValuesController {
  @Get('pet')
  async pet(): Promise<Pet> {
    return row;
  }

  @Get('pet-or-file')
  petOrFile(): Pet | StreamableFile {
    return row;
  }

  @Get('file-or-pet')
  fileOrPet(): Pet | StreamableFile {
    return new StreamableFile(Buffer.from('photo'));
  }

  @Get('pets-and-bytes')
  petsAndBytes(): (Pet | Buffer)[] {
    return [row, Buffer.from([7])];
  }

  @Get('forgotten')
  async forgotten(): Promise<void> {
    return JSON.parse(JSON.stringify(row));
  }

  @Get('pets')
  pets(): (Pet | null)[] {
    return [row, null];
  }

  @Get('observed')
  observed(): Observable<Pet> {
    return of(row);
  }

  @Get('observed-promise')
  async observedPromise() {
    return of(Promise.resolve<Pet>(row));
  }

  @Get('inferred')
  inferred() {
    return { total: 2 };
  }

  @Get('lossless')
  lossless(): { views: bigint; fee: Digits; id: Digits } {
    return { views, fee: new Digits(['0', '.10']), id: new Digits(['65', 'f0']) };
  }

  @Get('document')
  document(): Pet {
    return new PetDocument();
  }

  @Get('fee')
  fee(): Digits {
    return new Digits(['0', '.10']);
  }

  @Get('greeting')
  greeting(): string {
    return 'Hello';
  }

  @Get('count')
  count(): bigint {
    return views;
  }

  @Get('mismatch')
  mismatch(): Pet[] {
    return [row, { name: row.owner as never }];
  }

  @Get('cycle')
  cycle(): Pet {
    const pet: Pet = { name: 'hunter2' };
    pet.friend = pet;
    return pet;
  }

  @Get('stringified')
  stringified(): string {
    return `${stringify<{ name: string }[]>([row])} ${stringify<string>('a')} ${stringify<Pet | null>(null)}`;
  }

  @Get('user')
  user(): User {
    return new User();
  }
}
