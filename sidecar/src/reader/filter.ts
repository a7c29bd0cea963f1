import { MARKER_CALL } from '../markers';
import { mentionsSetup } from '../setup';
import { mayExportIncluded } from '../types';
import type { Project } from './context';

/**
 * Whether a file is worth parsing. A controller may hide behind any class decorator, so this looks for the
 * words without which a file cannot hold a controller, a marker, messages, routing or an exported type.
 */
export function mayContribute(project: Project, path: string, text: string): boolean {
  if (/tsgonest|@duckgen/.test(text) || mentionsSetup.test(text)) return true;
  if (MARKER_CALL.test(text) || mayDeclareController(text)) return true;
  return text.includes('export') && mayExportIncluded(project, path);
}

const DECORATOR = /@\s*([\p{ID_Continue}$]+|\()/gu;
const NEVER_A_CONTROLLER = new Set(['Injectable', 'Module', 'Global', 'Inject', 'Optional']);

function mayDeclareController(text: string): boolean {
  if (!text.includes('class')) return false;
  if (/Controller\(|\bController\s+as\b|class \w*Controller\b/.test(text)) return true;
  for (const match of text.matchAll(DECORATOR)) {
    const inImportPath = `'"`.includes(text.charAt(match.index - 1) || ' ');
    if (!inImportPath && !NEVER_A_CONTROLLER.has(match[1] as string)) return true;
  }
  return false;
}
