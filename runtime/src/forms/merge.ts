import { File } from 'node:buffer';
import { openAsBlob } from 'node:fs';
import type { Fields, StoredFile } from './multer';

const BRACKET_NAME = /^[^[\]]+(?:\[[^[\]]+\]){0,32}(?:\[\])?$/;
const INDEX = /^\d{1,9}$/;

/** Puts each file among the fields, under its field name. A repeated name, or one that ends in `[]`, makes a list. */
export async function mergeFiles(fields: Fields, files: StoredFile[]): Promise<Fields> {
  const body: Fields = Object.assign(Object.create(null), fields);
  for (const file of await Promise.all(files.map(toUpload))) {
    const name = file.fieldname;
    const isPath = BRACKET_NAME.test(name);
    const keys = isPath ? (name.match(/[^[\]]+/g) as string[]) : [name];
    // A name that clashes with a text field is kept whole, and so matches no declared field.
    if (!place(body, keys, file, isPath && name.endsWith('[]'))) place(body, [name], file, false);
  }
  closeGaps(body);
  return body;
}

function place(container: Fields, [key = '', ...deeper]: string[], file: StoredFile, isList: boolean): boolean {
  if (Array.isArray(container) && !INDEX.test(key)) return false;
  const present = container[key];
  if (deeper.length === 0) {
    container[key] = present === undefined && !isList ? file : [present ?? [], file].flat();
    return true;
  }
  container[key] ??= INDEX.test(deeper[0] as string) ? [] : Object.create(null);
  const inner = container[key];
  return isContainer(inner) && place(inner, deeper, file, isList);
}

/** multer's objects have no prototype, which tells them from files. */
function isContainer(value: unknown): value is Fields {
  return Array.isArray(value) || (typeof value === 'object' && value !== null && !Object.getPrototypeOf(value));
}

/** The one field `tags[900000000]` makes a list of that length. */
function closeGaps(body: Fields): void {
  const pending = [body];
  for (const container of pending) {
    for (const [key, value] of Object.entries(container)) {
      if (Array.isArray(value)) container[key] = Object.values(value);
      if (isContainer(value)) pending.push(container[key] as Fields);
    }
  }
}

/** An upload is both a web File and multer's record, so a handler may declare either type. */
async function toUpload(stored: StoredFile): Promise<StoredFile> {
  const content = stored.buffer ?? (stored.path && (await openAsBlob(stored.path).catch(() => undefined)));
  // A storage engine such as S3's leaves no content on this machine, only its own fields.
  const file = new File(content ? [content as Buffer] : [], stored.originalname, { type: stored.mimetype });
  // ValidationPipe copies a value into a new instance of its constructor, which would lose a File's content.
  function sameFile() {
    return file;
  }
  Object.setPrototypeOf(file, Object.create(File.prototype, { constructor: { value: sameFile } }));
  return Object.defineProperties(file, Object.getOwnPropertyDescriptors(stored)) as File & StoredFile;
}
