import { Body, Controller, Get, Post, Query, Res, Scope } from '@nestjs/common';
import { type NewPet, type Pet, storedPet } from './pet.dto.js';

abstract class Echo<Input> {
  @Post()
  echo(@Body() input: Input): Input {
    return input;
  }
}

@Controller('echo-pet')
export class EchoPet extends Echo<NewPet> {}

@Controller('echo-tag')
export class EchoTag extends Echo<{ tag: string }> {}

@Controller('parent')
export class Parent {
  @Get()
  read(@Query('name') name: string): Pet {
    return storedPet(name);
  }

  @Get('own')
  own(): unknown {
    return { from: 'parent' };
  }
}

@Controller('child')
export class Child extends Parent {
  @Get()
  override read(@Query('name') name: string, @Query('times') times = 1): Pet {
    return super.read(name.repeat(times));
  }

  /** @tsgonest-ignore uses-raw-response */
  @Get('own')
  override own(@Res() reply?: { send(body: unknown): void }): unknown {
    setTimeout(() => reply?.send({ from: 'child' }), 5);
    return undefined;
  }
}

@Controller({ path: 'scoped', scope: Scope.REQUEST })
export class Scoped {
  @Get()
  read(): Pet {
    return storedPet();
  }
}
