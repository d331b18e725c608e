import { hasShared } from './environment.js';

/** Electron's binary is not downloaded for the tests. */
const MAY_SKIP = /launches in Electron/;

/** Where every outside program is installed and the shared data is present, a test has no excuse: a skip fails the run. */
export class NoSkips {
  onTestRunEnd(modules) {
    if (!process.env.DUOMATCH_REQUIRE_TOOLS || !hasShared) return;
    const skipped = modules.flatMap(({ children }) => [...children.allTests('skipped')]);
    const unexcused = skipped.filter(({ fullName }) => !MAY_SKIP.test(fullName));
    for (const { module, fullName } of unexcused) console.error(`may not skip: ${module.moduleId} > ${fullName}`);
    if (unexcused.length) process.exitCode = 1;
  }
}
