import { type FormatName, formats } from '../../../runtime/src/formats/index.js';

export const formatNames = Object.keys(formats);

/** Judges with the runtime's own checks, so that a default passes the build exactly when it would pass a request. */
export function hasFormat(name: string, text: string): boolean {
  return formats[name as FormatName](text);
}
