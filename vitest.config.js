import { defineConfig } from 'vitest/config';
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
    // One more than two cores, since a test of the app spends much of its time waiting.
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
  },
});
