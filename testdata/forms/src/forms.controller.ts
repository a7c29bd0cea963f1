import { Body, Controller, Post, UseGuards, UseInterceptors } from '@nestjs/common';
import { FormDataBody, FormDataInterceptor } from '@tsgonest/runtime';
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
  @UseInterceptors(FormDataInterceptor)
  async tagged(@Body() body: { n: number; file: File }): Promise<unknown> {
    return [body.n, await describe(body.file)];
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
