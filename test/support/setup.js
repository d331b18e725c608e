import fc from 'fast-check';

// Seeded, so that a run is repeatable. FUZZ_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 2012) });
