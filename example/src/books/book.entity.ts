import type { Int, Max, Min, MinLength, Trim } from '@tsgonest/types';
import { Column, CreateDateColumn, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Book {
  @PrimaryGeneratedColumn()
  id: number;

  /** @example "The Art of Types" */
  @Column('varchar', { length: 120 })
  title: string & Trim & MinLength<1>;

  /** The book's name in addresses. By default it is made from the title. */
  @Column('varchar', { unique: true })
  slug?: string;

  @Column('integer', { nullable: true })
  year: (number & Int & Min<1450> & Max<2100>) | null;

  @Column({ default: true })
  available: boolean;

  @CreateDateColumn()
  added: Date;
}
