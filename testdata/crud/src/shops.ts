import { Controller } from '@nestjs/common';
import { ApiController, ApiPropertyDescribe, EApiPropertyDescribeType, EApiPropertyNumberType } from '@tsgonest/crud';
import { Type } from 'class-transformer';
import { ArrayMaxSize, IsCreditCard, IsNotEmpty, Matches, MinLength, ValidateNested } from 'class-validator';
import { Column, Entity, ManyToOne, OneToMany, PrimaryColumn, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { serviceFor } from './support.js';

class Place {
  @Column({ default: 'Oslo' }) city: string;
  @Column({ nullable: true }) street: string;
}

class Landlord {
  @IsNotEmpty() name: string;
}

class CardDto {
  @IsCreditCard() number: string;
}

class TransferDto {
  iban: string;
}

interface Look {
  motto?: string;
  links?: { home?: string };
}

@Entity()
export class Shop {
  @PrimaryGeneratedColumn() id: number;

  @Column()
  @ApiPropertyDescribe({ description: 'Its handle', exampleValue: 'corner', minLength: 3, pattern: '/^[a-z]+$/' })
  @MinLength(3, { message: 'Too short a handle' })
  handle: string;

  @Column({ nullable: true })
  @ApiPropertyDescribe({ format: EApiPropertyNumberType.INTEGER, minimum: 1, maximum: 50 })
  staff: number;

  @Column()
  @ApiPropertyDescribe({ type: EApiPropertyDescribeType.BOOLEAN, defaultValue: true })
  open: boolean;

  @Column() currency: string = 'EUR';

  @Column({ default: 'unchecked' })
  @ApiPropertyDescribe({ dto: { body: { isExposedInCreateDto: false, isExposedInUpdateDto: false } } })
  verdict: string;

  @Column('decimal', { precision: 8, scale: 2, default: 0 }) rent: number;
  @Column(() => Place) place: Place;

  @Column('simple-json', { nullable: true })
  @ApiPropertyDescribe({
    type: EApiPropertyDescribeType.OBJECT,
    properties: {
      motto: { type: 'string', maxLength: 10 },
      links: { type: 'object', properties: { home: { type: 'string', format: 'url' } } },
    },
  })
  look: Look;

  @Column('simple-json', { nullable: true })
  @ValidateNested()
  @Type(() => Landlord)
  landlord: Landlord;

  @Column('simple-json', { nullable: true })
  @ApiPropertyDescribe({ isArray: true, maxLength: 5 })
  @ArrayMaxSize(2)
  labels: string[];

  @Column('simple-json', { nullable: true })
  @ApiPropertyDescribe({ discriminator: { propertyName: 'via', mapping: { card: CardDto, transfer: TransferDto } } })
  payment: { via: 'card'; number: string } | { via: 'transfer'; iban: string; note?: string };

  @OneToMany(
    () => Phone,
    (phone) => phone.shop,
    { eager: true },
  )
  @ValidateNested({ each: true })
  @Type(() => Phone)
  phones: Phone[];
}

@Entity()
export class Phone {
  @PrimaryGeneratedColumn() id: number;
  @Column() @Matches(/^\d+$/) digits: string;
  @ManyToOne(
    () => Shop,
    (shop) => shop.phones,
    { nullable: false },
  )
  shop: Relation<Shop>;
}

@Entity()
export class Receipt {
  @PrimaryColumn('bigint') serial: string;

  @Column({ nullable: true })
  @ApiPropertyDescribe({ isRequired: true, dto: { body: { isRequiredInUpdateDto: true } } })
  clerk: string;
}

class ShopService extends serviceFor(Shop) {}
class ReceiptService extends serviceFor(Receipt) {}

@Controller('shops')
@ApiController({ entity: Shop })
export class ShopController {
  constructor(public service: ShopService) {}
}

@Controller('receipts')
@ApiController({ entity: Receipt })
export class ReceiptController {
  constructor(public service: ReceiptService) {}
}

export const shops = {
  entities: [Shop, Phone, Receipt],
  controllers: [ShopController, ReceiptController],
  providers: [ShopService, ReceiptService],
};
