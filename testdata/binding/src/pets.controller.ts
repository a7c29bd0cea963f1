import { CacheInterceptor } from '@nestjs/cache-manager';
import {
  Body,
  Controller,
  Get,
  Header,
  Post,
  Query,
  Redirect,
  Res,
  SetMetadata,
  StreamableFile,
  UseFilters,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { type Observable, of } from 'rxjs';
import { Returns } from 'tsgonest';
import { CountingFilter, Envelope, RoleGuard, Traced } from './enhancers.js';
import { type NewPet, type Pet, storedPet } from './pet.dto.js';

interface Reply {
  header(name: string, value: string): Reply;
  send(body: unknown): void;
}

@Controller('pets')
export class PetsController {
  private calls = 0;

  @Post()
  create(@Body() pet: NewPet): Pet {
    return storedPet(pet.name);
  }

  @Post('many-parts')
  manyParts(@Body() _pet: NewPet, @Query('copies') _copies: number): void {}

  @Get('async')
  async find(): Promise<Pet> {
    return storedPet();
  }

  @Get('observable')
  watch(): Observable<Pet> {
    return of(storedPet());
  }

  @Get('inferred')
  count() {
    return { total: 3 };
  }

  @Get('none')
  async none(): Promise<Pet | null> {
    return null;
  }

  @Get('text')
  text(): string {
    return 'Hello';
  }

  @Get('wrapped')
  @UseInterceptors(Envelope)
  wrapped(): Pet {
    return storedPet();
  }

  @Get('cached')
  @UseInterceptors(CacheInterceptor)
  cached(): Pet {
    return storedPet(`call ${++this.calls}`);
  }

  @Post('filtered')
  @UseFilters(CountingFilter)
  filtered(@Body() _pet: NewPet): void {}

  @Post('guarded')
  @SetMetadata('role', 'vet')
  @UseGuards(RoleGuard)
  guarded(@Body() _pet: NewPet): void {}

  @Post('traced')
  @Traced()
  traced(@Body() pet: NewPet): Pet {
    return storedPet(pet.name);
  }

  @Get('direct')
  direct(): { seen: string } {
    return { seen: JSON.stringify(this.create({ name: '', age: -1 })) };
  }

  @Get('file')
  file(): StreamableFile {
    return new StreamableFile(Buffer.from('bytes'));
  }

  /** @tsgonest-ignore uses-raw-response */
  @Post('raw')
  raw(@Body() pet: NewPet, @Res() reply: Reply): void {
    reply.send(storedPet(pet.name));
  }

  @Get('passthrough')
  passthrough(@Res({ passthrough: true }) reply: Reply): Pet {
    reply.header('x-pet', 'yes');
    return storedPet();
  }

  @Get('moved')
  @Redirect('/pets/text')
  moved() {
    return { url: '/pets/async', statusCode: 307 };
  }

  @Get('vendor')
  @Header('content-type', 'application/vnd.pet+json')
  vendor(): Pet {
    return storedPet();
  }

  @Get('csv')
  @Returns<string>({ contentType: 'text/csv', status: 203 })
  csv(): string {
    return 'id\n1';
  }

  @Get('mismatch')
  mismatch(): Pet {
    return { ...storedPet(), name: { hash: 'secret' } as never };
  }

  @Get('throws')
  throws(): Pet {
    throw new Error('thrown by the handler');
  }
}
