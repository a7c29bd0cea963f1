import { Body, Controller, Post, UploadedFile, UploadedFiles, UseInterceptors } from '@nestjs/common';
import { FileFieldsInterceptor, FileInterceptor, FilesInterceptor } from '@nestjs/platform-express';

type Upload = Express.Multer.File;

@Controller('uploads')
export class UploadsController {
  @Post('one')
  @UseInterceptors(FileInterceptor('avatar'))
  one(@UploadedFile() file: Upload, @Body() body: { width: number; crop?: boolean; tags?: string[] }): unknown {
    return { ...body, file: String(file.buffer) };
  }

  @Post('disk')
  @UseInterceptors(FileInterceptor('avatar', { dest: 'avatars' }))
  disk(@UploadedFile() file: Upload): string {
    return file.destination;
  }

  @Post('optional')
  @UseInterceptors(FileInterceptor('avatar'))
  optional(@UploadedFile() file?: Upload): { given: boolean } {
    return { given: file !== undefined };
  }

  @Post('many')
  @UseInterceptors(FilesInterceptor('photos', 2))
  many(@UploadedFiles() files: Upload[]): string[] {
    return files.map((file) => file.originalname);
  }

  @Post('fields')
  @UseInterceptors(FileFieldsInterceptor([{ name: 'front' }, { name: 'back' }]))
  fields(@UploadedFiles() { front, back = [] }: { front: Upload[]; back?: Upload[] }): string[] {
    return [...front, ...back].map((file) => file.originalname);
  }
}
