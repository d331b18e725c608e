// The kernel in WebAssembly SIMD, which the build compiles from src-wasm.
import KERNEL_BYTES from '#kernel';
import type { Kernel } from './kernel.ts';

interface Exports {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  fill(unknowns: number, cells: number, ...addresses: number[]): void;
  factorPanel(address: number, size: number, from: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const PAGE_BYTES = 2 ** 16;

/** In the order of the parameters of `fill`. */
const ARRAYS = [
  ...(['matrix', 'henries', 'bulge', 'squares', 'elastance', 'elastanceSlope', 'places'] as const),
  ...(['shareEnds', 'shareCells', 'shareWeights', 'smooth', 'multipliers', 'sums'] as const),
];

let compiled: object | undefined;

export const VECTOR_KERNEL: Kernel = (bytes) => {
  const { exports: kernel } = new WebAssembly.Instance((compiled ??= new WebAssembly.Module(KERNEL_BYTES)));
  const start = PAGE_BYTES * kernel.memory.grow(Math.ceil(bytes / PAGE_BYTES));
  return {
    buffer: kernel.memory.buffer,
    start,
    fill: (system) => kernel.fill(system.unknowns, system.cells, ...ARRAYS.map((name) => system[name].byteOffset)),
    factor(matrix, size) {
      // V8 changes to its optimised code only between calls, and one long call would take three times as long.
      for (let row = 0; row < size;) row = kernel.factorPanel(matrix.byteOffset, size, row);
    },
  };
};
