import ts from 'typescript';

/** Reads declaration files as a user's compiler does. */
export function readTypes(files) {
  const program = ts.createProgram(files, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const original = (symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  return {
    /** What a file exports, by name. */
    exportsOf(file) {
      const source = program.getSourceFile(file);
      if (!source) throw new Error(`${file} is missing. Run npm run build.`);
      return checker
        .getExportsOfModule(checker.getSymbolAtLocation(source))
        .map((alias) => ({ name: alias.name, symbol: original(alias), isValue: isValue(alias, original(alias)) }))
        .sort(byName);
    },
    symbolAt: (node) => original(checker.getSymbolAtLocation(node)),
    documentationOf: (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker)),
  };
}

export const byName = (one, other) => one.name.localeCompare(other.name, 'en');

const isValue = (alias, symbol) =>
  Boolean(symbol.flags & ts.SymbolFlags.Value) && !alias.declarations.some(ts.isTypeOnlyExportDeclaration);
