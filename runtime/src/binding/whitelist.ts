import type { ArgumentBinding } from './arguments';
import type { ControllerClass } from './types';

const PARAMETER_TYPES = 'design:paramtypes';

/** The types as they were compiled, by the list that replaced them, for a subclass that binds the method again. */
const compiledTypes = new WeakMap<object, ControllerClass[]>();

/**
 * Shows ValidationPipe an interface in place of the class at each index.
 * Returns the function that has an argument's check make the instance instead.
 */
export function shieldFromWhitelist(controller: ControllerClass, key: string, indexes: number[]) {
  const current: ControllerClass[] | undefined = Reflect.getMetadata(PARAMETER_TYPES, controller.prototype, key);
  if (!current) return undefined;
  const types = compiledTypes.get(current) ?? current;
  const shown = types.map((type, index) => (indexes.includes(index) && type?.prototype ? Object : type));
  compiledTypes.set(shown, types);
  Reflect.defineMetadata(PARAMETER_TYPES, shown, controller.prototype, key);
  return (binding: ArgumentBinding): ArgumentBinding => {
    const prototype = indexes.includes(binding.index) && types[binding.index]?.prototype;
    // A class that is imported only as a type is compiled to Function.
    if (!prototype || prototype === Object.prototype || Object.is(prototype, Function.prototype)) return binding;
    const check = (value: unknown, source?: 'form') => {
      const checked = binding.check(value, source);
      return checked && Object.setPrototypeOf(checked, prototype);
    };
    return { ...binding, check };
  };
}
