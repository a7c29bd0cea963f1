import type { Min, MinLength } from '@tsgonest/types';

export interface NewPet {
  name: string & MinLength<2>;
  age: number & Min<0>;
}

export interface Pet {
  id: number;
  name: string;
  owner: { id: string };
}

export function storedPet(name = 'Rex') {
  return { id: 1, name, owner: { id: 'o1', hash: 'secret' }, chip: 'secret' };
}
