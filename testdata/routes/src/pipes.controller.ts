import {
  type ArgumentMetadata,
  BadRequestException,
  Body,
  Controller,
  DefaultValuePipe,
  Get,
  Param,
  ParseArrayPipe,
  ParseIntPipe,
  ParseUUIDPipe,
  type PipeTransform,
  Post,
  Query,
  StandardSchemaValidationPipe,
  UsePipes,
} from '@nestjs/common';
import { PartialType } from '@nestjs/mapped-types';
import type { Min } from '@tsgonest/types';
import { IsEmail, ValidateIf } from 'class-validator';
import { z } from 'zod';

interface Owner {
  id: number;
  name: string;
}

class OwnerByName implements PipeTransform<string, Owner> {
  transform(name: string): Owner {
    return { id: name.length, name };
  }
}

export class Invite {
  anonymous?: boolean;

  @ValidateIf((invite: Invite) => !invite.anonymous)
  @IsEmail()
  email: string;
}

export class InviteChange extends PartialType(Invite) {}

const Words = z.object({ words: z.string().transform((text) => text.split(' ')) });

const Paging = z.object({ page: z.coerce.number(), size: z.coerce.number().default(10) });

function dtoOf<Schema extends z.ZodType<object>>(schema: Schema) {
  return Object.assign(class {} as new () => z.infer<Schema>, { schema });
}

export class WordsDto extends dtoOf(Words) {}

class SchemaPipe implements PipeTransform {
  constructor(private readonly schema?: z.ZodType) {}

  transform(value: unknown, { metatype }: ArgumentMetadata) {
    const { data, error } = (this.schema ?? (metatype as typeof WordsDto).schema).safeParse(value);
    if (error) throw new BadRequestException('The schema refuses this');
    return data;
  }
}

@Controller('pipes')
export class PipesController {
  @Get('page')
  page(@Query('p', new DefaultValuePipe(1), ParseIntPipe) p: number) {
    return { p };
  }

  @Get('positive/:n')
  positive(@Param('n', ParseIntPipe) n: number & Min<1>) {
    return { n };
  }

  @Get('uuid/:id')
  uuid(@Param('id', new ParseUUIDPipe()) id: string) {
    return { id };
  }

  @Get('owner/:name')
  owner(@Param('name', OwnerByName) owner: Owner): Owner {
    return owner;
  }

  @Get('shared/:name')
  @UsePipes(OwnerByName)
  shared(@Param('name') owner: Owner): Owner {
    return owner;
  }

  @Post('invite')
  invite(@Body() invite: Invite) {
    return { anonymous: invite.anonymous === true };
  }

  @Post('change')
  change(@Body() _change: InviteChange): void {}

  @Post('invites')
  invites(@Body(new ParseArrayPipe({ items: Invite })) invites: Invite[]) {
    return { count: invites.length };
  }

  @Get('schema-pipe')
  schemaPipe(@Query(new SchemaPipe(Paging)) paging: z.infer<typeof Paging>) {
    return paging;
  }

  @Post('schema-class')
  schemaClass(@Body(new SchemaPipe()) body: WordsDto) {
    return body;
  }

  @Post('schema')
  @UsePipes(new StandardSchemaValidationPipe())
  schema(@Body({ schema: Words }) body: z.infer<typeof Words>) {
    return body;
  }
}
