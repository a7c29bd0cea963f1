import Axios, {
  type AxiosError,
  AxiosHeaders,
  type AxiosInstance,
  type AxiosRequestConfig,
  type CreateAxiosDefaults,
} from 'axios';
import { encodeBody } from './body';
import type { Client } from './calls';
import { readEvents } from './events';
import { plain, toQuery } from './fields';
import { fillPath } from './path';
import { reading } from './response';

interface Request {
  params?: Record<string, unknown>;
  query?: object;
  headers?: object;
  body?: unknown;
}

/** Axios carries `route` along to the error, where the type guard reads it. */
type Config = AxiosRequestConfig & { route?: string };

/** A client for a route map. It takes Axios's options, or an instance, which it does not change. */
export function createClient<Routes>(options?: CreateAxiosDefaults | AxiosInstance): Client<Routes> {
  const axios = typeof options === 'function' ? options : Axios.create(options);

  async function byMethod(method: string, path: string, request: Request = {}, config: Config = {}) {
    const headers = headersOf(request, config);
    const [data, contentType] = encodeBody(request.body, headers.get('content-type')?.toString());
    const settings = { ...axios.defaults, ...config } as Config;
    return axios.request({
      ...config,
      ...reading(settings),
      method,
      route: `${method.toUpperCase()} ${path}`,
      url: fillPath(path, request.params),
      params: { ...config.params, ...request.query },
      paramsSerializer: settings.paramsSerializer ?? { serialize: toQuery },
      headers: headers.set('Content-Type', contentType, true),
      data,
    } as Config);
  }

  function events(path: string, request: Request = {}, config: Config = {}) {
    // The parameter asks for strings as JSON, so that "42" can be told from 42.
    const accept = `${headersOf(request, config).get('accept') ?? 'text/event-stream'};strings=json`;
    // XMLHttpRequest cannot stream, and a default timeout would end a healthy stream.
    const streaming: Config = { adapter: ['http', 'fetch'], timeout: 0, ...config, responseType: 'stream' };
    return readEvents(() => byMethod('GET', path, { ...request, headers: { ...request.headers, accept } }, streaming));
  }

  const call = (method: string) => (path: string, request?: Request, config?: Config) =>
    byMethod(method, path, request, config);

  const client = {
    axios,
    byMethod,
    events,
    get: call('GET'),
    post: call('POST'),
    put: call('PUT'),
    patch: call('PATCH'),
    del: call('DELETE'),
    request: (path: string, request?: Request, config?: Config) =>
      byMethod(config?.method ?? (request?.body === undefined ? 'GET' : 'POST'), path, request, config),
    isError(error: unknown, method: string, path: string, status?: number) {
      const { config, response } = (Axios.isAxiosError(error) ? error : {}) as AxiosError & { config?: Config };
      const isRefusal = !!response && response.status >= 300 && response.status === (status ?? response.status);
      return isRefusal && config?.route === `${method} ${path}`;
    },
  };
  return client as unknown as Client<Routes>;
}

function headersOf(request: Request, config: Config): AxiosHeaders {
  const headers = new AxiosHeaders(config.headers as AxiosHeaders);
  for (const [name, value] of Object.entries(request.headers ?? {})) {
    if (value !== undefined && value !== null) headers.set(name, [value].flat().map(plain).join(', '), true);
  }
  return headers;
}
