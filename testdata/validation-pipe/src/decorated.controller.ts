import { Body, Controller, Get, Post, Query, ValidationPipe } from '@nestjs/common';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import {
  IsEmail,
  IsInt,
  IsOptional,
  Length,
  Min,
  registerDecorator,
  Validate,
  ValidateIf,
  ValidateNested,
  ValidatorConstraint,
} from 'class-validator';

@ValidatorConstraint({ async: true })
class IsFree {
  async validate(name: string) {
    return name !== 'taken';
  }

  defaultMessage() {
    return 'name is taken';
  }
}

function IsEven(): PropertyDecorator {
  return (target, property) => {
    const validator = { validate: (value: number) => value % 2 === 0, defaultMessage: () => 'seats must be even' };
    registerDecorator({ target: target.constructor, propertyName: String(property), validator });
  };
}

export class Table {
  @IsEven()
  seats: number;
}

export class Member {
  @Validate(IsFree)
  name: string;

  @ValidateIf((member: Member) => member.name !== 'guest')
  @IsEmail()
  email: string;
}

export class Booking {
  @ValidateNested()
  @Type(() => Table)
  table: Table;
}

export class Code {
  @Length(4, 4, { groups: ['short'] })
  @Length(8, 8, { groups: ['long'] })
  @IsOptional({ groups: ['long'] })
  code: string;
}

export class Search {
  @IsInt()
  @Min(1)
  @Type(() => Number)
  page: number;

  @IsOptional()
  @Transform(({ value }) => value.split(','))
  tags?: string[];
}

export class Voucher {
  @Length(4, 4)
  code: string;

  toJSON(): { masked: string } {
    return { masked: `${this.code[0]}***` };
  }
}

export class MemberChange extends PartialType(Member) {}
export class MemberName extends PickType(Member, ['name']) {}
export class MemberMail extends OmitType(Member, ['name']) {}
export class SeatedMember extends IntersectionType(Member, Table) {}

@Controller('decorated')
export class DecoratedController {
  @Post('member')
  member(@Body() member: Member) {
    return { isInstance: member instanceof Member };
  }

  @Post('table')
  table(@Body() table: Table): Table {
    return table;
  }

  @Post('booking')
  booking(@Body() booking: Booking): Booking {
    return booking;
  }

  @Post('change')
  change(@Body() change: MemberChange): MemberChange {
    return change;
  }

  @Post('name')
  name(@Body() name: MemberName): MemberName {
    return name;
  }

  @Post('mail')
  mail(@Body() mail: MemberMail): MemberMail {
    return mail;
  }

  @Post('seated')
  seated(@Body() seated: SeatedMember): SeatedMember {
    return seated;
  }

  @Post('voucher')
  voucher(@Body() voucher: Voucher): Voucher {
    return voucher;
  }

  @Post('code')
  code(@Body(new ValidationPipe({ groups: ['short'], expectedType: Code })) body: { code: string }) {
    return body;
  }

  @Get('search')
  search(@Query() search: Search) {
    return { ...search, twice: search.page * 2 };
  }
}
