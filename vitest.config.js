import { defineConfig } from 'vitest/config';
import { NoSkips } from './test/support/no-skips.js';
import { SlowFirst } from './test/support/sequencer.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    globalSetup: 'test/support/global-setup.js',
    setupFiles: 'test/support/setup.js',
    // Generous on purpose: speed is the benchmark's business.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000 } },
    reporters: ['default', new NoSkips()],
    // Node runs the source as it is. Vite would route every call between modules through a getter, which slows a search.
    server: { deps: { external: [/\/src-core\//] } },
    maxWorkers: 2,
    sequence: { sequencer: SlowFirst },
  },
});
