// The part of saxen that is used; the package has no types of its own.
declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      listener: (tag: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: 'text' | 'closeTag', listener: (text: string, decode: Decode) => void): void;
    on(event: 'error', listener: (error: Error) => void): void;
    parse(xml: string): void;
  }
}
