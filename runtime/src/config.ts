/** The content of tsgonest.config.ts. Paths and globs are relative to that file. */
export interface TsgonestConfig {
  $schema?: string;
  /** The tsconfig to build. By default it is chosen as `nest build` chooses it. */
  project?: string;
  controllers?: {
    /** Globs of the files whose controllers are handled. By default, all. */
    include?: readonly string[];
    /** Globs of the files whose controllers are left as written. */
    exclude?: readonly string[];
  };
  transforms?: TransformsConfig;
  /** Routing that is otherwise read from the app's own calls. */
  nestjs?: RoutingConfig;
  /** The OpenAPI document, or `false` for none. */
  openapi?: OpenApiConfig | false;
  /** The client's types. */
  contract?: {
    /** The folder, or folders, that get routes.d.ts, messages.d.ts and index.d.ts. */
    output: string | readonly string[];
    /** Write an `any` response as `unknown`. On by default. */
    normalizeAnyToUnknown?: boolean;
  };
}

interface TransformsConfig {
  /** Check requests against their types. On by default. */
  validation?: boolean;
  /** Cut responses to their declared fields. On by default. */
  serialization?: boolean;
  /** What happens to keys of a request that its type does not declare. By default, `strip`. */
  unknownKeys?: 'strip' | 'reject' | 'keep';
  /** With `strict`, every response that does not fit its type is a 500. */
  responses?: 'lenient' | 'strict';
  /** File globs and type name patterns: exported types that get a companion although no route uses them. */
  include?: readonly string[];
  /** Type name patterns: types that are documented, but neither checked nor cut. */
  exclude?: readonly string[];
}

type Method =
  | ('ALL' | 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS' | 'QUERY' | 'SEARCH')
  | ('PROPFIND' | 'PROPPATCH' | 'MKCOL' | 'COPY' | 'MOVE' | 'LOCK' | 'UNLOCK');

interface RoutingConfig {
  /** The arguments of `app.setGlobalPrefix`. */
  globalPrefix?: string | { path: string; exclude?: readonly (string | { path: string; method?: Method })[] };
  /** The argument of `app.enableVersioning`. */
  versioning?: {
    type?: 'URI' | 'HEADER' | 'MEDIA_TYPE' | 'CUSTOM';
    /** The version of routes that name none. `'VERSION_NEUTRAL'` stands for the Nest constant. */
    defaultVersion?: string | readonly string[];
    /** What comes before a URI version. By default, `v`. */
    prefix?: string | false;
    header?: string;
    key?: string;
  };
  /** The paths that `RouterModule` puts in front of controllers, which are given by class name. */
  mounts?: readonly { path: string; controllers: readonly string[] }[];
}

interface OpenApiConfig {
  /** Where the document is written. By default, openapi.json in the output folder. */
  output?: string;
  /** `3.1` is for tools that do not read 3.2 yet. */
  specVersion?: '3.2' | '3.1';
  title?: string;
  version?: string;
  description?: string;
  contact?: { name?: string; url?: string; email?: string };
  license?: { name: string; url?: string; identifier?: string };
  servers?: readonly {
    url: string;
    name?: string;
    description?: string;
    variables?: Record<string, { default: string; enum?: readonly string[]; description?: string }>;
  }[];
  securitySchemes?: Record<string, SecurityScheme>;
  /** What routes require unless they say otherwise: scheme names with their scopes. */
  security?: readonly Record<string, readonly string[]>[];
}

interface SecurityScheme {
  type: 'apiKey' | 'http' | 'mutualTLS' | 'oauth2' | 'openIdConnect';
  description?: string;
  name?: string;
  in?: 'query' | 'header' | 'cookie';
  scheme?: string;
  bearerFormat?: string;
  flows?: object;
  openIdConnectUrl?: string;
  oauth2MetadataUrl?: string;
  deprecated?: boolean;
  [extension: `x-${string}`]: unknown;
}

/** Gives tsgonest.config.ts its types: `export default defineConfig({ ... })`. */
export function defineConfig(config: TsgonestConfig): TsgonestConfig {
  return config;
}
