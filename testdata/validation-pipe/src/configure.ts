import { type INestApplication, type PipeTransform, ValidationPipe } from '@nestjs/common';

class StrictPipe extends ValidationPipe {
  constructor() {
    super({ whitelist: true, forbidNonWhitelisted: true, transform: true });
  }
}

const trimming: PipeTransform = { transform: (value) => (typeof value === 'string' ? value.trim() : value) };

export function configure(app: INestApplication): void {
  app.useGlobalPipes(trimming, new StrictPipe());
}
