import type { AxiosRequestConfig, AxiosResponseTransformer, ResponseType } from 'axios';

/**
 * Options that read a response by its media type. On its own, Axios would parse the text "1" and garble a file.
 * The caller's transforms still get what they expect: text, which Axios's own then parses if it is JSON.
 */
export function reading({ responseType, transformResponse = [] }: AxiosRequestConfig): AxiosRequestConfig {
  if (responseType && responseType !== 'blob') return {};
  const transform: AxiosResponseTransformer = function (data, headers, status) {
    const wantsBlob = responseType === 'blob' && Number(status) < 300;
    const isRaw = data instanceof ArrayBuffer || ArrayBuffer.isView(data);
    const [value, type] = isRaw
      ? decode(data as ArrayBuffer, String(headers['content-type'] ?? ''), wantsBlob)
      : [data];
    const config = { ...this, responseType: type };
    return [transformResponse].flat().reduce((last, next) => next.call(config, last, headers, status), value);
  };
  return { responseType: 'arraybuffer', transformResponse: transform };
}

/** The generated contract types a response by the same rules. */
function decode(bytes: ArrayBuffer, type: string, wantsBlob: boolean): [unknown, ResponseType] {
  const isJson = /^[^;]*[/+]json\s*(;|$)/i.test(type);
  const isText = /^text\/|charset=/i.test(type);
  if (wantsBlob || (type && !isJson && !isText)) return [new Blob([bytes], { type }), 'blob'];
  if (bytes.byteLength === 0 && (isJson || !isText)) return [null, 'text'];
  return [new TextDecoder().decode(bytes), isJson ? 'json' : 'text'];
}
