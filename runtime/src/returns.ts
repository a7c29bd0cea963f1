export interface ReturnsOptions {
  contentType?: string;
  description?: string;
  status?: number;
}

/** States a route's response type for the document and the client. The build reads it; at run time it does nothing. */
export function Returns<_Response>(_options?: ReturnsOptions): MethodDecorator {
  return () => {};
}
