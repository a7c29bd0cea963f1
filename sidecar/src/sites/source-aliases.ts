import { posix } from 'node:path';
import { companionOf, homeOf, mayImportCompanion } from '../program/companions';
import { isFile, relativeImport } from '../program/files';
import type { Compiled } from '../protocol';
import { Aliases, describedBy } from './aliases';

/** For a test runner, which runs each output in the place of its source: imports lead to sources. */
export class SourceAliases extends Aliases {
  override mayOccurIn(code: string): boolean {
    return super.mayOccurIn(code) || mayImportCompanion(code) || /\.[cm]?jsx?["'`]/.test(code);
  }

  override async relative(name: string, { source }: Compiled): Promise<string | undefined> {
    const home = homeOf(name, source);
    if (home) return companionOf(this.outputs.pathOf(home));
    if (name.startsWith('.')) {
      const typed = ['.$1ts', '.$1tsx'].map((extension) => name.replace(/\.([cm]?)jsx?$/, extension));
      return typed.find((other) => other !== name && isFile(posix.join(posix.dirname(source), other)));
    }
    const file = await this.targetOf(name);
    return file && relativeImport(source, describedBy(file));
  }
}
