import { Body, Controller, Post, UseGuards, UseInterceptors, UsePipes, ValidationPipe } from '@nestjs/common';
import { FormDataBody, FormDataInterceptor } from '@tsgonest/runtime';
import { Allow, MinLength } from 'class-validator';
import multer from 'multer';

interface Album {
  /** @minLength 2 */
  title: string;
  year: number;
  shared?: boolean;
  tags?: string[];
  place?: { floor: number; plan?: File };
  cover: File;
  /** @maxItems 2 */
  photos?: File[];
}

class Captioned {
  @MinLength(2) caption: string;
  @Allow() file: Express.Multer.File & File;
}

const describe = async (file: File) => `${file.name} ${file.type} ${await file.text()}`;

/** Like an engine for S3, it leaves no content on this machine. */
const bucket: multer.StorageEngine = {
  _handleFile: (_, { stream }, done) => stream.resume().on('end', () => done(null, { filename: 'key', size: 4 })),
  _removeFile: (_, __, done) => done(null),
};

@Controller('forms')
export class FormsController {
  @Post('album')
  async album(@FormDataBody() { cover, photos, place, ...fields }: Album): Promise<unknown> {
    return {
      ...fields,
      cover: await describe(cover),
      photos: photos && (await Promise.all(photos.map(describe))),
      place: place && { floor: place.floor, plan: place.plan && (await describe(place.plan)) },
    };
  }

  @Post('record')
  @UseInterceptors(FormDataInterceptor)
  record(@FormDataBody(() => multer()) { file }: { file: Express.Multer.File }): string {
    return `${file.originalname} ${file.mimetype} ${file.buffer}`;
  }

  /** @contentType multipart/form-data */
  @Post('tagged')
  async tagged(@Body() body: { n: number; file: File }): Promise<unknown> {
    return [body.n, await describe(body.file)];
  }

  @Post('piped')
  @UsePipes(new ValidationPipe({ transform: true, whitelist: true }))
  async piped(@FormDataBody() { caption, file }: Captioned): Promise<string> {
    return `${caption} ${file.originalname} ${await file.text()}`;
  }

  @Post('disk')
  disk(@FormDataBody(() => multer({ dest: process.env.UPLOADS })) body: { n: number; file: File }): Promise<string> {
    return describe(body.file);
  }

  @Post('bucket')
  bucket(@FormDataBody(() => multer({ storage: bucket })) body: { file: Express.Multer.File }): string {
    return `${body.file.filename} ${body.file.size}`;
  }

  @Post('guarded')
  @UseGuards({ canActivate: () => false })
  guarded(@FormDataBody(() => multer({ dest: process.env.UPLOADS })) _body: { file: File }): void {}
}
