export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

interface VitestReport {
  numPassedTests: number;
  numFailedTests: number;
  numPendingTests: number;
  numTodoTests: number;
}

interface PlaywrightReport {
  stats: { expected: number; unexpected: number; flaky: number; skipped: number };
}

export function vitestTally(report: VitestReport): Tally {
  const { numPassedTests, numFailedTests, numPendingTests, numTodoTests } = report;
  return { passed: numPassedTests, failed: numFailedTests, skipped: numPendingTests + numTodoTests };
}

export function playwrightTally({ stats }: PlaywrightReport): Tally {
  return { passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped };
}

/** A step that did not succeed counts as a failure even if no test did, as when a test file cannot load. */
export function stepTally(succeeded: boolean, tests: Tally = { passed: 0, failed: 0, skipped: 0 }): Tally {
  return succeeded ? tests : { ...tests, failed: Math.max(tests.failed, 1) };
}

export function tallyLine(tallies: Tally[]): string {
  return (["passed", "failed", "skipped"] as const)
    .map((outcome) => `${tallies.reduce((sum, tally) => sum + tally[outcome], 0)} ${outcome}`)
    .join(", ");
}
