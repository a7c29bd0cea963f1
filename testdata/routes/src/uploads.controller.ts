import { Body, Controller, ParseFilePipe, Post, UploadedFile, UploadedFiles, UseInterceptors } from '@nestjs/common';
import { FileFieldsInterceptor, FileInterceptor, FilesInterceptor } from '@nestjs/platform-express';
import type {} from 'multer';

type File = Express.Multer.File;

const ImageInterceptor = (field: string) => FileInterceptor(field, { limits: { fileSize: 1000 } });

@Controller('express/uploads')
export class UploadsController {
  @Post('one')
  @UseInterceptors(ImageInterceptor('photo'))
  one(@UploadedFile() photo: File, @Body() fields: { width: number }) {
    return { name: photo.originalname, width: fields.width };
  }

  @Post('optional')
  @UseInterceptors(FileInterceptor('photo'))
  optional(@UploadedFile(new ParseFilePipe({ fileIsRequired: false })) photo: File) {
    return { sent: photo !== undefined };
  }

  @Post('many')
  @UseInterceptors(FilesInterceptor('pages', 3))
  many(@UploadedFiles() pages: File[]) {
    return { count: pages.length };
  }

  @Post('fields')
  @UseInterceptors(FileFieldsInterceptor([{ name: 'front', maxCount: 1 }, { name: 'back' }]))
  fields(@UploadedFiles() files: { front: File[]; back?: File[] }) {
    return { front: files.front[0].originalname };
  }
}
