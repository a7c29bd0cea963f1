import type { Node, TypeNode } from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Definition, Diagnostic, Direction, Json, Property, Type } from '../model';

/** The part of the config that decides what is read. */
export interface ReadOptions {
  root: string;
  controllers: { include?: string[]; exclude?: string[] };
  transforms: {
    validation: boolean;
    serialization: boolean;
    unknownKeys?: string;
    include?: string[];
    exclude?: string[];
  };
}

/** One state of the app. An edit makes a new object, so caches may be keyed on it. */
export interface Project {
  /** Has strictNullChecks on, whatever the app's setting, so that `null` survives in types. */
  program: ts.Program;
  checker: ts.Checker;
  /** The app's own setting. */
  strictNullChecks: boolean;
  options: ReadOptions;
  /** Whether the build emits JavaScript for this file. */
  isCompiled(file: string): boolean;
}

/** What the readers of one source file share. */
export interface Context {
  project: Project;
  types: TypeReader;
  report(diagnostic: Diagnostic): void;
}

/** Why a type is read. It decides which of the type's faults are worth a diagnostic. */
export interface TypeUse {
  /** Where a fault is reported that has no better place. */
  at: Node;
  direction: Direction;
  /** False when the type is only documented. */
  enforced: boolean;
}

/** Turns the compiler's types into the model's, for one source file. */
export interface TypeReader {
  read(type: ts.Type, use: TypeUse): Promise<Type>;
  /** Like `read`, but answers from the syntax where it can, which saves calls to the checker. */
  readNode(node: TypeNode, use: TypeUse): Promise<Type>;
  /** Reads one member of an object type. Methods and private members give `undefined`. */
  readProperty(symbol: ts.Symbol, use: TypeUse): Promise<Property | undefined>;
  /** Reads the interface, class, alias or enum that `name` declares. One that is no data at all gives `undefined`. */
  readDeclared(name: Node): Promise<Type | undefined>;
  /** The `Default<V>` or `@default` of a type that `read` or `readNode` returned. */
  defaultOf(type: Type): Json | undefined;
  /** Follows references to the type that has a structure. */
  resolve(type: Type): Type;
  /** Adds a type that no source declares, and returns a reference to it. */
  define(definition: Definition): Type;
  /** Reports the faults of all that `roots` reach, and returns their definitions. */
  finish(roots: readonly Type[]): Definition[];
}
