import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';

interface Crate {
  weight: number;
}

export class Parcel {
  weight: number;
  label?: { text: string };
}

export class Paging {
  page = 1;
  size = 10;

  skip(): number {
    return (this.page - 1) * this.size;
  }
}

@Controller('plain')
export class PlainController {
  @Post('interface')
  crate(@Body() crate: Crate) {
    return { keys: Object.keys(crate) };
  }

  @Post('class')
  parcel(@Body() parcel: Parcel) {
    return parcel;
  }

  @Post('one-or-many')
  parcels(@Body() parcels: Parcel | Parcel[]) {
    return { weights: (Array.isArray(parcels) ? parcels : [parcels]).map(({ weight }) => weight) };
  }

  @Get('paging')
  paging(@Query() paging: Paging) {
    return { skip: paging.skip() };
  }

  @Get('scalars')
  scalars(@Query('paid') paid?: boolean, @Query('n') n?: number, @Query('q') q?: string) {
    return { paid, n, q };
  }

  @Get('item/:n')
  item(@Param('n') n: number) {
    return { n };
  }
}
