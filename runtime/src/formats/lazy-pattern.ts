/** A Unicode pattern built on first use: as a literal, its property tables would be loaded when every app starts. */
export function lazyPattern(source: string, flags = ''): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, `u${flags}`);
    return pattern;
  };
}
