export { EventStream, type EventStreamOptions, type SseEvent, type SseEvents } from './event-stream';
export { TsgonestSseInterceptor } from './interceptor';
