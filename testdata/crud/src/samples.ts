import { Controller } from '@nestjs/common';
import { ApiController } from '@tsgonest/crud';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { serviceFor } from './support.js';

@Entity()
export class Sample {
  @PrimaryGeneratedColumn() id: number;
  @Column({ type: String, nullable: true }) text: string | null;
  @Column({ nullable: true }) count: number;
  @Column('float', { nullable: true }) ratio: number;
  @Column({ nullable: true }) flag: boolean;
  @Column({ nullable: true }) at: Date;
  @Column('date', { nullable: true }) day: string;
  @Column('uuid', { nullable: true }) ref: string;
  @Column({ type: 'simple-enum', enum: ['s', 'm', 'l'], nullable: true }) size: string;
  @Column('simple-json', { nullable: true }) extra: { note: string };
}

class SampleService extends serviceFor(Sample) {}

@Controller('samples')
@ApiController({ entity: Sample })
export class SampleController {
  constructor(public service: SampleService) {}
}

export const samples = { entities: [Sample], controllers: [SampleController], providers: [SampleService] };
