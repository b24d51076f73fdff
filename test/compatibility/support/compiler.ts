import { resolve } from 'node:path';
import ts from 'typescript';

/** Where a program finds "carrel". No such file exists, so the text can be any version's. */
export const CARREL_TYPES = resolve('test/compatibility/carrel.d.ts');

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  types: [],
};

export const TODAYS_CLIENT = 'client/src/index.ts';

const disk = ts.createCompilerHost(OPTIONS);
/** Parsing the standard library again would take most of each compilation. */
const parsed = new Map<string, ts.SourceFile | undefined>();

export function compile(file: string, carrelTypes: string, client = TODAYS_CLIENT): ts.Program {
  const paths = { carrel: [CARREL_TYPES], 'carrel-client': [resolve(client)] };
  return ts.createProgram(
    [file, CARREL_TYPES],
    { ...OPTIONS, paths },
    {
      ...disk,
      fileExists: (name) => name === CARREL_TYPES || disk.fileExists(name),
      getSourceFile(name, options) {
        if (name === CARREL_TYPES) return ts.createSourceFile(name, carrelTypes, options);
        if (!parsed.has(name)) parsed.set(name, disk.getSourceFile(name, options));
        return parsed.get(name);
      },
    },
  );
}

export function compilerErrors(file: string, carrelTypes: string, client?: string): string[] {
  const program = compile(file, carrelTypes, client);
  return [file, CARREL_TYPES]
    .flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)))
    .map((error) => ts.formatDiagnostic(error, disk));
}

export function symbolsExportedBy(program: ts.Program, name: string): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(name);
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`${name} is no module.`);
  return checker.getExportsOfModule(module);
}

/** A module's exports and their public members, as "value Replica.open" and "type Replica.sync". */
export function exportsOf(file: string): string[] {
  const program = compile(file, '');
  const checker = program.getTypeChecker();
  const isPublic = ({ valueDeclaration: declared }: ts.Symbol) =>
    !declared ||
    !(
      ts.getCombinedModifierFlags(declared) & ts.ModifierFlags.Private ||
      program.isSourceFileDefaultLibrary(declared.getSourceFile())
    );
  const names = symbolsExportedBy(program, file).flatMap((exported) => {
    const { name } = exported;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const kinds = [
      { kind: 'value', flags: ts.SymbolFlags.Value, type: () => checker.getTypeOfSymbol(symbol) },
      { kind: 'type', flags: ts.SymbolFlags.Type, type: () => checker.getDeclaredTypeOfSymbol(symbol) },
    ].filter(({ flags }) => symbol.flags & flags);
    return kinds.flatMap(({ kind, type }) => [
      `${kind} ${name}`,
      ...type()
        .getProperties()
        .filter(isPublic)
        .map((member) => `${kind} ${name}.${member.name}`),
    ]);
  });
  return names.sort();
}
