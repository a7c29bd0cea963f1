import { ClassSerializerInterceptor, Controller, Get, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { Exclude, Expose, Type } from 'class-transformer';
import { User } from './user.js';

interface Login {
  id: number;
  password: string;
}

@Exclude()
class ExposedOnly {
  @Expose() id = 1;
  password = 'hunter2';
}

class Credentials {
  id: number;
  @Exclude() password: string;
}

class WithOwnJson {
  id = 1;
  @Exclude() password = 'hunter2';

  toJSON() {
    return { id: this.id, password: this.password };
  }
}

class Team {
  members = [new User()];

  toJSON() {
    return { members: this.members.map((member) => ({ ...member })) };
  }
}

class Account {
  @Type(() => Credentials) owner: Login = { id: 1, password: 'hunter2' };
}

@Controller('hidden')
@UseInterceptors(ClassSerializerInterceptor)
export class HiddenController {
  @Get('class')
  asClass(): User {
    return new User();
  }

  @Get('interface')
  asInterface(): Login {
    return new User();
  }

  @Get('nested')
  nested(): { members: Login[] } {
    return { members: [new User()] };
  }

  @Get('typed')
  typed(): { owner: Login } {
    return new Account();
  }

  @Get('as-type')
  @SerializeOptions({ type: Credentials })
  asType(): Login {
    return { id: 1, password: 'hunter2' };
  }

  @Get('group')
  @SerializeOptions({ groups: ['admin'] })
  group(): User {
    return new User();
  }

  @Get('exposed-only')
  exposedOnly(): Login {
    return new ExposedOnly();
  }

  @Get('own-json')
  ownJson(): Login {
    return new WithOwnJson();
  }

  @Get('flattened')
  flattened(): { members: Login[] } {
    return new Team();
  }

  @Get('union')
  union(): (Login | { guest: boolean })[] {
    return [new User(), { guest: true }];
  }
}
