export * from '@tsgonest/runtime';
