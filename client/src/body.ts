import { fieldsOf, isObject, plain, toQuery } from './fields';

const MULTIPART = 'multipart/form-data';

const isBytes = (value: unknown) => value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value);

const holdsFile = (value: unknown): boolean =>
  isBytes(value) || (isObject(value) && Object.values(value).some(holdsFile));

/** The data for Axios, and its content type. `false` keeps Axios from labelling a body that is not there. */
export function encodeBody(body: unknown, stated?: string): [data: unknown, contentType: string | false] {
  if (body === undefined) return [body, false];
  if (body instanceof FormData) return [body, MULTIPART];
  if (body instanceof URLSearchParams) return [body, 'application/x-www-form-urlencoded'];
  if (isBytes(body) || (isObject(body) && typeof (body.pipe ?? body.getReader) === 'function')) {
    // Axios would send the whole buffer behind a view.
    return [plain(body), stated ?? 'application/octet-stream'];
  }
  const type = stated ?? (typeof body === 'string' ? 'text/plain; charset=utf-8' : 'application/json');
  // Axios would send the string "1" as the number 1.
  if (!isObject(body)) return [type.includes('json') ? JSON.stringify(body) : String(body), type];
  if (type.startsWith(MULTIPART) || holdsFile(body)) return [toForm(body), MULTIPART];
  return [type.includes('urlencoded') ? toQuery(body) : body, type];
}

/** Text goes first, so that the server's storage engine can read it when a file arrives. */
function toForm(body: object): FormData {
  const form = new FormData();
  const fields = fieldsOf(body).sort(([, a], [, b]) => Number(isObject(a)) - Number(isObject(b)));
  for (const [key, value] of fields) form.append(key, value);
  return form;
}
