import { type Files, Project } from '../support/project';

/** An app without Nest, which builds and starts in a fraction of the time. */
export function plainProject(files: Files): Project {
  return new Project({
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        lib: ['es2022'],
        types: [],
        sourceMap: true,
        rootDir: 'app',
        outDir: 'dist',
      },
      include: ['app'],
    },
    'nest-cli.json': { sourceRoot: 'app' },
    'app/globals.d.ts': 'declare const console: any, process: any, setInterval: any, setTimeout: any;',
    ...files,
  });
}
