import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import { defaultOf } from '../constraints/defaults';
import { annotationsOfTags } from '../constraints/tags';
import type { Definition, Diagnostic, Json, Property, Type } from '../model';
import type { Project, TypeReader, TypeUse } from '../reader/context';
import { memoize } from '../syntax/cache';
import { symbolAt } from '../syntax/queries';
import { collect, type Use } from './collect';
import { entryOfSymbol } from './entries';
import { explore } from './explore';
import { withFaults } from './faults';
import { outlineType } from './from-checker';
import { outlineNode } from './from-syntax';
import { Lowering } from './lower';
import { memberOfSymbol } from './members';
import { alternativesOf, annotated, isScalar, type Outline } from './outline';

export { mayExportIncluded, readExports } from './exports';

const loweringOf = memoize((project: Project) => new Lowering(project));

export function createTypeReader(project: Project, report: (diagnostic: Diagnostic) => void): TypeReader {
  return new Reader(project, report);
}

class Reader implements TypeReader {
  private readonly lowering: Lowering;
  private readonly added = new Map<string, Definition>();
  private readonly results = new Map<Type, { use: Use; default?: Json }>();

  constructor(
    private readonly project: Project,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {
    this.lowering = loweringOf(project);
  }

  async read(type: ts.Type, use: TypeUse): Promise<Type> {
    // An untyped parameter stands in for its own type node.
    const isUntyped = ast.isParameterDeclaration(use.at) && !use.at.type;
    return this.lower(await outlineType(this.project, type), use, isUntyped ? use.at : use.at.parent);
  }

  async readNode(node: ast.TypeNode, use: TypeUse): Promise<Type> {
    return this.lower(await outlineNode(this.project, node), use, node.parent);
  }

  async readProperty(symbol: ts.Symbol, use: TypeUse): Promise<Property | undefined> {
    const member = await memberOfSymbol(this.project, symbol);
    if (!member) return undefined;
    await explore(this.project, member.value);
    const { property } = this.lowering.property(member);
    return property && { ...property, type: this.remember(property.type, use) };
  }

  async readDeclared(name: ast.Node): Promise<Type | undefined> {
    const symbol = await symbolAt(this.project, name);
    if (!symbol) return undefined;
    const entry = entryOfSymbol(this.project, symbol);
    await explore(this.project, { form: 'link', entry });
    const isData = ({ outline }: { outline: Outline }) =>
      outline.form === 'unreadable' ? !outline.behaviour : !isScalar(outline, 'unknown');
    if (entry.outline.form === 'unenforced' || !alternativesOf(entry.outline).some(isData)) return undefined;
    return this.remember(this.lowering.reference(entry), { at: name, enforced: true });
  }

  defaultOf(type: Type): Json | undefined {
    return this.results.get(type)?.default;
  }

  resolve(type: Type): Type {
    let resolved = type;
    while (resolved.kind === 'ref') resolved = this.definition(resolved.ref).type;
    return resolved;
  }

  define(definition: Definition): Type {
    this.added.set(definition.id, definition);
    return { kind: 'ref', ref: definition.id };
  }

  finish(roots: readonly Type[]): Definition[] {
    const { definitions, diagnostics } = collect(roots, {
      definition: (id) => this.definition(id),
      useOf: (type) => this.results.get(type)?.use,
    });
    for (const diagnostic of diagnostics) this.report(diagnostic);
    return definitions;
  }

  /** `host` is the declaration that has the type. A parameter's tags count like a property's. */
  private async lower(bare: Outline, use: TypeUse, host: ast.Node): Promise<Type> {
    const isParameter = ast.isParameterDeclaration(host);
    const outline = isParameter ? annotated(bare, await annotationsOfTags(this.project, host)) : bare;
    await explore(this.project, outline);
    const initial = defaultOf(outline);
    return this.remember(withFaults(this.lowering.type(outline, undefined), initial.faults), use, initial.value);
  }

  /** Returns a copy, since scalars are shared and each result has a use of its own. */
  private remember(type: Type, use: Use, initial?: Json): Type {
    const result = { ...type };
    this.results.set(result, { use, default: initial });
    return result;
  }

  private definition(id: string): Definition {
    const definition = this.added.get(id) ?? this.lowering.definition(id);
    if (!definition) throw new Error(`A type refers to ${id}, which was never defined.`);
    return definition;
  }
}
