import type { SourceFile } from 'typescript/ast';
import type { Unit } from '../model';
import type { Project } from './context';

export async function readUnit(_project: Project, file: SourceFile): Promise<Unit> {
  return { file: file.fileName };
}
export { mayContribute } from './filter';
