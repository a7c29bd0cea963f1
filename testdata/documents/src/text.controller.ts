// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the texts only look like code
import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiOperation, ApiProperty, ApiTags } from '@nestjs/swagger';

export class Awkward {
  @ApiProperty({ description: '*/ export type Injected = 1; /*\u2028"\\', example: '*/' })
  'unit price': number;
  '"; Injected: "': '`${1}`\n"\\' | '\u2028';
  template: `\`\${${number}}\\`;
  'a/b~c': string;
}

/** These names are TypeScript's, or the contract's own. */
export interface Record {
  size: Größe;
}
export interface ApiRoutes {
  record: Record;
}
export interface Größe {
  $value: string;
}

@ApiTags('"},\n')
@Controller('text')
export class TextController {
  @Post("it's")
  @ApiOperation({ summary: '*/ Injected: 1; /*', description: '</script>\r\n\u0000\u{1f986}' })
  echo(@Body() body: Awkward): Awkward {
    return body;
  }

  @Get('names')
  names(): ApiRoutes {
    return { record: { size: { $value: '' } } };
  }
}
