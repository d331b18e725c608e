// AssemblyScript: the field solver's kernel in WebAssembly SIMD. src-core/solver/plain-kernel.ts is its reference.
export { factorPanel } from './cholesky';
export { fill } from './fill';
