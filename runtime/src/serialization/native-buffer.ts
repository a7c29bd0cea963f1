/** What a Buffer's write() and toString() end up calling. Their checks of arguments cost more than a short copy. */
export interface NativeBuffer extends Buffer {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  latin1Write(text: string, start: number, size: number): number;
  ucs2Write(text: string, start: number, size: number): number;
}

/** Its memory is its own, and starts at a boundary that suits any typed array. */
export function nativeBuffer(size: number): NativeBuffer {
  return Buffer.allocUnsafeSlow(size) as NativeBuffer;
}
