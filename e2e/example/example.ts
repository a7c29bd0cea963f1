import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project, repository } from '../support/project';

/** A built copy of example/, with the repository's own config. */
export async function buildExample(): Promise<Project> {
  const project = new Project({
    'tsgonest.config.json': readFileSync(join(repository, 'tsgonest.config.json'), 'utf8'),
  });
  for (const unused of ['src', 'tsconfig.json']) project.remove(unused);
  cpSync(join(repository, 'example'), project.path('example'), {
    recursive: true,
    filter: (source) => !/[\\/](dist|contract|node_modules)$/.test(source),
  });
  const { output } = await project.build();
  if (output.includes('warning')) throw new Error(output);
  return project;
}

export const entry = 'example/dist/main.js';
