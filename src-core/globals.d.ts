// The only platform features that the core uses; Node and browsers both have them.
declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean });
  decode(bytes: Uint8Array): string;
}

declare function setTimeout(callback: () => void): unknown;
