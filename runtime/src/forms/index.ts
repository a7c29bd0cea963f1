export { FormDataBody } from './form-data-body';
export { FormDataInterceptor, TSGONEST_FORM_DATA_FACTORY } from './interceptor';
export type { FormDataFactory } from './multer';
