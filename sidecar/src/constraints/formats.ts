export const formatNames =
  'email idn-email url uri uri-reference uri-template iri iri-reference ipv4 ipv6 hostname idn-hostname cidrv4 cidrv6 mac uuid nanoid cuid cuid2 ulid jwt date-time date time duration byte base64url hex json-pointer relative-json-pointer regex password emoji'.split(
    ' ',
  );
export function hasFormat(_name: string, _text: string): boolean {
  return true;
}
