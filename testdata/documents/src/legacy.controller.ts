import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  DefaultValuePipe,
  Get,
  ParseIntPipe,
  Post,
  Query,
  UseInterceptors,
  ValidationPipe,
} from '@nestjs/common';
import {
  ApiBearerAuth,
  ApiExcludeEndpoint,
  ApiNotFoundResponse,
  ApiOperation,
  ApiProperty,
  ApiTags,
} from '@nestjs/swagger';
import { Exclude } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, Min } from 'class-validator';

export class SignUp {
  @ApiProperty({ description: 'Where notices go.', example: 'reader@example.com' })
  @IsEmail()
  email: string;

  @IsOptional()
  @IsInt()
  @Min(12)
  age?: number;
}

export class Reader {
  email: string;

  @Exclude()
  password: string;
}

export class NoBranch {
  branch: string;
}

@ApiTags('Readers')
@ApiBearerAuth()
@Controller('readers')
export class LegacyController {
  @Post()
  @ApiOperation({ summary: 'Join the library', operationId: 'join' })
  @ApiNotFoundResponse({ type: NoBranch, description: 'That branch has closed.' })
  @UseInterceptors(ClassSerializerInterceptor)
  signUp(@Body(new ValidationPipe()) { email }: SignUp): Reader {
    return Object.assign(new Reader(), { email, password: 'secret' });
  }

  @Get()
  list(@Query('page', new DefaultValuePipe(1), ParseIntPipe) page: number): { page: number } {
    return { page };
  }

  @Get('audit')
  @ApiExcludeEndpoint()
  audit(): void {}
}
