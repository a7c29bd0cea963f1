import { isEmail, isIdnEmail } from './email.js';
import { isBase64, isBase64Url, isHex, isJwt } from './encodings.js';
import { isHostname, isIdnHostname } from './hostname.js';
import { isCuid, isCuid2, isNanoId, isUlid, isUuid } from './identifiers.js';
import { isCidrv4, isCidrv6, isIpv4, isIpv6, isMac } from './network.js';
import { isEmoji, isJsonPointer, isRegex, isRelativeJsonPointer } from './text.js';
import { isDate, isDateTime, isDuration, isTime } from './time.js';
import { isIri, isIriReference, isUri, isUriReference, isUriTemplate, isUrl } from './uri.js';

/** The check of each string format. Every one takes time linear in the text's length, and none throws. */
export const formats = {
  email: isEmail,
  'idn-email': isIdnEmail,
  url: isUrl,
  uri: isUri,
  'uri-reference': isUriReference,
  'uri-template': isUriTemplate,
  iri: isIri,
  'iri-reference': isIriReference,
  ipv4: isIpv4,
  ipv6: isIpv6,
  hostname: isHostname,
  'idn-hostname': isIdnHostname,
  cidrv4: isCidrv4,
  cidrv6: isCidrv6,
  mac: isMac,
  uuid: isUuid,
  nanoid: isNanoId,
  cuid: isCuid,
  cuid2: isCuid2,
  ulid: isUlid,
  jwt: isJwt,
  'date-time': isDateTime,
  date: isDate,
  time: isTime,
  duration: isDuration,
  byte: isBase64,
  base64url: isBase64Url,
  hex: isHex,
  'json-pointer': isJsonPointer,
  'relative-json-pointer': isRelativeJsonPointer,
  regex: isRegex,
  // Only tells a form to hide what is typed.
  password: (_text: string): boolean => true,
  emoji: isEmoji,
} satisfies Record<string, (text: string) => boolean>;

export type FormatName = keyof typeof formats;
