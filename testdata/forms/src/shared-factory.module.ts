import { Controller, Module, Post } from '@nestjs/common';
import { FormDataBody, TSGONEST_FORM_DATA_FACTORY } from '@tsgonest/runtime';
import multer from 'multer';

@Controller('shared')
export class SharedFactoryController {
  @Post()
  upload(@FormDataBody() body: { file: File }): { size: number } {
    return { size: body.file.size };
  }
}

@Module({
  controllers: [SharedFactoryController],
  providers: [{ provide: TSGONEST_FORM_DATA_FACTORY, useValue: () => multer({ limits: { fileSize: 4 } }) }],
})
export class SharedFactoryModule {}
