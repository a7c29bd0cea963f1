import { Controller, Injectable, type Type } from '@nestjs/common';
import {
  AllOrNoneOfListedPropertiesValidator,
  ApiController,
  EApiDtoType,
  HasAtLeastOneAndOnlyOneOfListedPropertiesValidator,
  HasAtLeastOneOfListedPropertiesValidator,
  HasPairedCustomSuffixesFieldsValidator,
  type IApiConstraint,
  MustMatchOneOfSchemasValidator,
  OnlyOneOfListedPropertiesValidator,
} from '@tsgonest/crud';
import { IsEmail, Matches, Validate, ValidatorConstraint, type ValidatorConstraintInterface } from 'class-validator';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { serviceFor } from './support.js';

@Injectable()
@ValidatorConstraint({ async: true })
class FreeNickname implements ValidatorConstraintInterface {
  constructor(private readonly database: DataSource) {}

  async validate(nickname: string): Promise<boolean> {
    return !(await this.database.manager.existsBy(Contact, { nickname }));
  }

  defaultMessage(): string {
    return 'That nickname is taken';
  }
}

@Entity()
export class Contact {
  @PrimaryGeneratedColumn() id: number;
  @Column({ nullable: true }) email: string;
  @Column({ nullable: true }) phone: string;
  @Column({ nullable: true }) homeCity: string;
  @Column({ nullable: true }) homeStreet: string;
  @Column({ nullable: true }) @Validate(FreeNickname) nickname: string;
}

class ContactService extends serviceFor(Contact) {}

@Injectable()
class NewEmail implements ValidatorConstraintInterface {
  constructor(private readonly contacts: ContactService) {}

  async validate({ email }: Contact): Promise<boolean> {
    return (await this.contacts.getMany({ where: { email } })).length === 0;
  }
}

class ByEmail {
  @IsEmail() email: string;
}

class ByPhone {
  @Matches(/^\d+$/) phone: string;
}

function checkedBy(constraintClass: Type<IApiConstraint>, options?: unknown) {
  return { autoDto: { [EApiDtoType.BODY]: { validators: [{ constraintClass, options }] } } };
}

const channels = ['email', 'phone'];

@Controller('contacts')
@ApiController({
  entity: Contact,
  routes: {
    update: checkedBy(AllOrNoneOfListedPropertiesValidator, channels),
    partialUpdate: checkedBy(OnlyOneOfListedPropertiesValidator, channels),
    getList: {
      autoDto: {
        query: { validators: [{ constraintClass: HasAtLeastOneOfListedPropertiesValidator, options: channels }] },
      },
    },
  },
})
export class ContactController {
  constructor(public service: ContactService) {}
}

@Controller('leads')
@ApiController({
  entity: Contact,
  routes: {
    create: checkedBy(HasAtLeastOneOfListedPropertiesValidator, channels),
    update: checkedBy(HasAtLeastOneAndOnlyOneOfListedPropertiesValidator, channels),
    partialUpdate: checkedBy(HasPairedCustomSuffixesFieldsValidator, {
      baseName: 'home',
      suffixes: ['City', 'Street'],
    }),
  },
})
export class LeadController {
  constructor(public service: ContactService) {}
}

@Controller('callers')
@ApiController({
  entity: Contact,
  routes: { create: checkedBy(NewEmail), update: checkedBy(MustMatchOneOfSchemasValidator, [ByEmail, ByPhone]) },
})
export class CallerController {
  constructor(public service: ContactService) {}
}

export const contacts = {
  entities: [Contact],
  controllers: [ContactController, LeadController, CallerController],
  providers: [ContactService],
};
