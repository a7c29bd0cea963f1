export { bind, isBound } from './binding/bind';
export * from './serialization/internal';
export * from './validation/internal';
