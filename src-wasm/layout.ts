// In bytes, the layout of src-core/solver/triangle.ts.
export const DOUBLE: usize = 8;
export const IMAGINARY: usize = 16;
export const SECOND_ROW: usize = 32;
export const BLOCK: usize = 64;
