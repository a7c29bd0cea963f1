import { type INestApplication, RequestMethod, ValidationPipe } from '@nestjs/common';
import { paths } from './kit.js';
import { listServedRoutes } from './served-routes.js';
import { versioning } from './versioning.js';

export function configure(app: INestApplication): void {
  app.setGlobalPrefix(paths.prefix, { exclude: ['ping', { path: 'status/:part', method: RequestMethod.GET }] });
  app.enableVersioning(versioning);
  app.useGlobalPipes(new ValidationPipe());
  listServedRoutes(app);
}
