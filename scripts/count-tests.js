// Prints the totals of a Vitest JSON report on one line. An empty file means that the tests never ran.
import { readFileSync } from 'node:fs';

const text = readFileSync(process.argv[2], 'utf8');

if (text) {
  const report = JSON.parse(text);
  // A file that fails to load, or fails in a hook, has no failed test to count.
  const brokenFiles = report.testResults.filter(
    (file) => file.status === 'failed' && file.assertionResults.every((test) => test.status !== 'failed'),
  );
  const skipped = report.numPendingTests + report.numTodoTests;
  console.log(
    `\n${report.numPassedTests} passed, ${report.numFailedTests + brokenFiles.length} failed, ${skipped} skipped`,
  );
}
