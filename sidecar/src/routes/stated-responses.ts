import type { Response, Route } from '../model';

/** Merges what `@throws` and `@ApiResponse` state into a route. The handler's word beats the controller's. */
export function applyStatedResponses(route: Route, own: Response[], inherited: Response[], raw: boolean): void {
  const stated = [...own, ...inherited.filter(({ status }) => !own.some((response) => response.status === status))];
  if (stated.length === 0) return;
  const main = mainAmong(stated, route.response);
  if (main) route.response = enrich(route.response, main, raw);
  const others = new Map<number, Response>();
  for (const response of [...stated.filter((other) => other !== main), ...(route.others ?? [])]) {
    const earlier = others.get(response.status);
    if (response.status !== route.response.status)
      others.set(response.status, earlier ? join(earlier, response) : response);
  }
  route.others = [...others.values()];
}

/** Apps write `@ApiOkResponse` on a POST that answers 201. A lone success can only mean the real one. */
function mainAmong(stated: Response[], real: Response): Response | undefined {
  const successes = stated.filter(({ status }) => status >= 200 && status < 300);
  return stated.find(({ status }) => status === real.status) ?? (successes.length === 1 ? successes[0] : undefined);
}

/** What the handler's types tell is kept; a statement fills the gaps. */
function enrich(real: Response, stated: Response, raw: boolean): Response {
  const description = real.description ?? stated.description;
  const isUntold = raw ? real.body === 'empty' : real.body === 'value' && real.type?.kind === 'unknown';
  if (!isUntold) return { ...real, description };
  const status = raw && real.status < 300 ? stated.status : real.status;
  if (stated.body === 'empty') return { ...real, status, description };
  const contentType = real.contentType ?? stated.contentType;
  return { ...real, status, description, contentType, body: stated.body, type: stated.type, serialize: false };
}

/** Two statements about one status: either body may come. */
function join(first: Response, second: Response): Response {
  const description = [...new Set([first.description, second.description])].filter(Boolean).join('\n\n') || undefined;
  if (!first.type || !second.type) return { ...(second.type ? second : first), description };
  const members = first.type.kind === 'union' ? first.type.members : [first.type];
  if (members.some((member) => JSON.stringify(member) === JSON.stringify(second.type)))
    return { ...first, description };
  return { ...first, description, type: { kind: 'union', members: [...members, second.type] } };
}
