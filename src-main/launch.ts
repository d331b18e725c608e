// The arguments that the app is started with.
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** A Linux launcher may hand over a file as a URL. One on another host is no path here. */
function pathsOf(argument: string, folder: string): string[] {
  if (!/^file:\/\//i.test(argument)) return [path.resolve(folder, argument)];
  try {
    return [fileURLToPath(argument)];
  } catch {
    return [];
  }
}

const isFlag = (argument: string): boolean => argument.startsWith('-');

export const projectIn = (args: string[], folder: string): string | undefined =>
  args
    .filter((argument) => !isFlag(argument) && /\.duomatch$/i.test(argument))
    .flatMap((argument) => pathsOf(argument, folder))[0];

/** For a process that starts in another folder: flags as they are, and paths made whole. */
export const forwarded = (args: string[], folder: string): string[] =>
  args.flatMap((argument) => (isFlag(argument) ? argument : pathsOf(argument, folder)));
