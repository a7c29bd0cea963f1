import type { ArgumentBinding } from './arguments';
import type { ControllerClass } from './types';

const PARAMETER_TYPES = 'design:paramtypes';

/** The types as they were compiled, by the list that replaced them, for a subclass that binds the method again. */
const compiledTypes = new WeakMap<object, ControllerClass[]>();

/** Shows ValidationPipe an interface in place of each marked class. The check makes the instance instead. */
export function shieldFromWhitelist(controller: ControllerClass, key: string, checks: ArgumentBinding[]) {
  if (!checks.some(({ whitelisted }) => whitelisted)) return checks;
  const current: ControllerClass[] | undefined = Reflect.getMetadata(PARAMETER_TYPES, controller.prototype, key);
  if (!current) return checks;
  const types = compiledTypes.get(current) ?? current;
  const shown: unknown[] = [...types];
  compiledTypes.set(shown, types);
  Reflect.defineMetadata(PARAMETER_TYPES, shown, controller.prototype, key);
  return checks.map((binding): ArgumentBinding => {
    const prototype = binding.whitelisted && types[binding.index]?.prototype;
    if (!prototype || prototype === Object.prototype) return binding;
    shown[binding.index] = Object;
    // A class that is imported only as a type is compiled to Function.
    if (Object.is(prototype, Function.prototype)) return binding;
    const check = (value: unknown, source?: 'form') => {
      const checked = binding.check(value, source);
      return checked && Object.setPrototypeOf(checked, prototype);
    };
    return { ...binding, check };
  });
}
