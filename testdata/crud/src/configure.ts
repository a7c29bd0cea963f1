import { type INestApplication, ValidationPipe } from '@nestjs/common';

export function configure(app: INestApplication): void {
  if (!process.env.STRICT_PIPE) return;
  const transformOptions = { enableImplicitConversion: true };
  app.useGlobalPipes(
    new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true, transformOptions }),
  );
}
