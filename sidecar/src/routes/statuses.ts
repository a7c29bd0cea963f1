import { STATUS_CODES } from 'node:http';

/** Keyed by the reason phrase without spaces or case, and by Nest's name where that differs. */
const statusesByName = new Map([
  ...Object.entries(STATUS_CODES).map(([status, reason = '']) => [simplify(reason), Number(status)] as const),
  ...Object.entries({
    ambiguous: 300,
    payloadtoolarge: 413,
    requestedrangenotsatisfiable: 416,
    iamateapot: 418,
    misdirected: 421,
    unprocessableentity: 422,
    default: 0,
  }),
]);

/** The status that a name such as `NotFound` stands for. `Default` is 0. */
export function statusNamed(name: string): number | undefined {
  return statusesByName.get(simplify(name));
}

export function forbidsBody(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[^a-z]/g, '');
}
