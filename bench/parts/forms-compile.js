// Compiles forms-beans.tsx to the file URL given, since Node runs neither decorators nor JSX.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const built = new URL(process.argv[2]);
const { outputText } = ts.transpileModule(readFileSync(new URL('./forms-beans.tsx', import.meta.url), 'utf8'), {
  fileName: 'forms-beans.tsx',
  compilerOptions: { target: 'ES2022', module: 'ESNext', jsx: 'react-jsx', jsxImportSource: '@stripes/dispatch' },
});
mkdirSync(new URL('.', built), { recursive: true });
writeFileSync(built, outputText);
