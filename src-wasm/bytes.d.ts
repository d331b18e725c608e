// What "#kernel" resolves to: the compiled kernel, which the build writes as a module.
declare const bytes: Uint8Array;
export default bytes;
