import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { byName } from './public-types.js';

const printer = ts.createPrinter({ removeComments: true });

/**
 * The public types of an entry point as text: its exports, and every type of the same build that they lead to.
 * What the main entry point exports is only named in the others.
 */
export function snapshotOf(types, file, mainFile = file) {
  const exported = types.exportsOf(file);
  const inMain = new Set(file === mainFile ? [] : types.exportsOf(mainFile).map(({ symbol }) => symbol));
  const isOwn = (symbol) =>
    !inMain.has(symbol) && statementsOf(symbol).some((node) => folderOf(node) === dirname(file));

  // A Set's iterator also visits what is added on the way.
  const reached = new Set(exported.map(({ symbol }) => symbol).filter(isOwn));
  const follow = (node) => {
    const symbol = ts.isIdentifier(node) && types.symbolAt(node);
    if (symbol && isOwn(symbol)) reached.add(symbol);
    ts.forEachChild(node, follow);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(follow);

  const declare = (symbols) => symbols.sort(byName).flatMap(statementsOf).map(print).join('\n\n');
  const isExported = (symbol) => exported.some((one) => one.symbol === symbol);
  const hidden = [...reached].filter((symbol) => !isExported(symbol));
  return [
    `export {\n${exported.map(specifierOf).join(',\n')}\n};`,
    declare([...reached].filter(isExported)),
    hidden.length > 0 ? `// Not exported, but part of the types above.\n\n${declare(hidden)}` : '',
  ].join('\n\n');
}

const folderOf = (node) => dirname(resolve(node.getSourceFile().fileName));

const specifierOf = ({ name, symbol, isValue }) =>
  `${isValue ? '' : 'type '}${symbol.name === name ? name : `${symbol.name} as ${name}`}`;

/** The top-level statements that declare a symbol. A member or a parameter has none. */
const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));

// A private constructor stays, since it takes away the default one.
const isPrivate = (member) =>
  member.name &&
  (ts.isPrivateIdentifier(member.name) || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);

function print(node) {
  const shown = ts.isClassDeclaration(node) ? withoutPrivateMembers(node) : node;
  return printer.printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile());
}

function withoutPrivateMembers(node) {
  const { modifiers, name, typeParameters, heritageClauses } = node;
  const members = node.members.filter((member) => !isPrivate(member));
  return ts.factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members);
}
