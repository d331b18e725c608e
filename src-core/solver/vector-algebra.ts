// The factorisation in WebAssembly SIMD, built from src-wasm. Whoever can read files hands over its bytes.
import { rowStart, type Algebra } from './cholesky.ts';

interface Kernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  factor(address: number, size: number): void;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const PAGE_BYTES = 2 ** 16;
/** The kernel's own constants lie in the first page. */
const MATRIX_AT = PAGE_BYTES;

export function vectorAlgebra(kernelBytes: Uint8Array): Algebra {
  const { exports: kernel } = new WebAssembly.Instance(new WebAssembly.Module(kernelBytes));
  return {
    matrix(size) {
      const lacking = MATRIX_AT + rowStart(size) * Float64Array.BYTES_PER_ELEMENT - kernel.memory.buffer.byteLength;
      if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
      return new Float64Array(kernel.memory.buffer, MATRIX_AT, rowStart(size));
    },
    factor: (_, size) => kernel.factor(MATRIX_AT, size),
  };
}
