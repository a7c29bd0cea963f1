export interface Position {
  file: string;
  line: number;
  column: number;
  length?: number;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  hint?: string;
  position?: Position;
}
