/** Generated identifiers: UUID (RFC 9562), ULID, Nano ID and both generations of CUID. */

/** Spelled out, since V8 runs a counted group as a loop, at half the speed. */
const UUID = new RegExp(`^${'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', '[0-9a-fA-F]')}$`);

/** Any version and variant. */
export const isUuid = (text: string): boolean => UUID.test(text);

/** 26 characters of Crockford's base 32 hold 130 bits, so the first is at most 7. */
export const isUlid = (text: string): boolean => /^[0-7][\dA-HJKMNP-TV-Z]{25}$/i.test(text);
export const isNanoId = (text: string): boolean => /^[\w-]{21}$/.test(text);
export const isCuid = (text: string): boolean => /^c[\da-z]{24,31}$/.test(text);
export const isCuid2 = (text: string): boolean => /^[a-z][\da-z]{1,31}$/.test(text);
