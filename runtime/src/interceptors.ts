/** Nest 10 to 12 keep a handler's or a controller's interceptors under this key, but export it from different paths. */
const INTERCEPTORS = '__interceptors__';

export function interceptorsOf(target: object): unknown[] {
  return Reflect.getMetadata(INTERCEPTORS, target) ?? [];
}

export function addInterceptor(handler: object, interceptor: object): void {
  Reflect.defineMetadata(INTERCEPTORS, [...interceptorsOf(handler), interceptor], handler);
}
