import { ApiController, ApiPropertyDescribe, EApiPropertyDescribeType } from '@tsgonest/crud';
import {
  BaseEntity,
  Column,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  type Relation,
  RelationId,
} from 'typeorm';
import { serviceFor } from './support.js';

const Related = () => ApiPropertyDescribe({ type: EApiPropertyDescribeType.RELATION });

@Entity()
export class Badge {
  @PrimaryGeneratedColumn() id: number;
  @Column({ unique: true }) code: string;
  @OneToOne('Person', 'badge') @Related() holder: Relation<Person>;
}

@Entity()
export class Person extends BaseEntity {
  @PrimaryColumn() login: string;
  @OneToOne(
    () => Badge,
    (badge) => badge.holder,
  )
  @JoinColumn({ referencedColumnName: 'code' })
  badge: Badge;
  @ManyToOne(() => Badge) @JoinColumn({ name: 'spare_badge' }) declare spare: Promise<Badge>;
  @RelationId((person: Person) => person.spare) spareId: number;
  @ManyToOne(
    () => Person,
    (boss) => boss.reports,
  )
  @JoinColumn({ name: 'boss_login' })
  boss: Relation<Person>;
  @Column({ name: 'boss_login', nullable: true }) bossKey: string;
  @OneToMany(
    () => Person,
    (person) => person.boss,
    { cascade: true },
  )
  @Related()
  reports: Person[];
}

class BadgeService extends serviceFor(Badge) {}
class PersonService extends serviceFor(Person) {}

@ApiController({ entity: Badge, path: 'badges' })
export class BadgeController {
  constructor(public service: BadgeService) {}
}

@ApiController({ entity: Person, path: 'people' })
export class PersonController {
  constructor(public service: PersonService) {}
}

export const people = {
  entities: [Badge, Person],
  controllers: [BadgeController, PersonController],
  providers: [BadgeService, PersonService],
};
