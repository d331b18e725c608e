import { Command, CommanderError } from 'commander';
import { Refusal } from '../../src-core/outcome.ts';
import { VERSION } from '../../src-core/version.ts';
import { design, respin } from './design.ts';
import * as options from './flags.ts';
import { inspect } from './inspect.ts';
import { line } from './line.ts';
import { EXIT, problemText, say, type Streams } from './output.ts';
import { batch, synth } from './synth.ts';

/** Runs one command and gives its exit code. */
export async function run(args: string[], streams: Streams): Promise<number> {
  let code: number = EXIT.ok;
  const program = new Command('duomatch')
    .description('Dual-band microstrip impedance matching')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ writeOut: streams.out, writeErr: streams.err });

  function command(
    usage: string,
    help: string,
    groups: Parameters<typeof options.withFlags>[1][],
    action: (flags: options.Flags, files: string[]) => number | Promise<number>,
  ): void {
    const added = options.withFlags(program.command(usage).description(help), ...groups);
    added.action(async () => {
      code = await action(added.opts(), added.args);
    });
  }

  const { BAND_FLAGS, LOAD_FLAGS, PULL_FLAGS, SEARCH_FLAGS, BOARD_FLAGS, OUTPUT_FLAGS, PROJECT_FLAGS, YIELD_FLAGS } =
    options;
  const spec = [BAND_FLAGS, LOAD_FLAGS, PULL_FLAGS, SEARCH_FLAGS, PROJECT_FLAGS];
  const amplifier = [
    BAND_FLAGS,
    options.AMPLIFIER_FLAGS,
    PULL_FLAGS,
    SEARCH_FLAGS,
    PROJECT_FLAGS,
    BOARD_FLAGS,
    OUTPUT_FLAGS,
  ];
  command('synth', 'ranked networks of ideal lines', spec, (flags) => synth(flags, streams));
  command(
    'batch <CASES.csv>',
    'synth for each row of a table',
    [SEARCH_FLAGS, { target: PULL_FLAGS.target }],
    (flags, [file]) => batch(file, flags, streams),
  );
  command(
    'design',
    'the best board, written to a folder',
    [...spec, BOARD_FLAGS, options.MATCH_FLAGS, YIELD_FLAGS, OUTPUT_FLAGS],
    (flags) => design('match', flags, streams),
  );
  command(
    'respin <FIRST>',
    'correct a board, given as its folder or project, from a measurement',
    [options.RESPIN_FLAGS, OUTPUT_FLAGS],
    (flags, [first]) => respin(first, flags, streams),
  );
  command('amplifier', 'both networks around a transistor, on one board', amplifier, (flags) =>
    design('amplifier', flags, streams),
  );
  command(
    'inspect <FILE...>',
    'what a data file holds',
    [options.INSPECT_FLAGS, options.IMPORT_FLAGS],
    (flags, files) => inspect(files, flags, streams),
  );
  command('line', 'the microstrip calculator', [options.LINE_FLAGS, options.SUBSTRATE_FLAGS], (flags) =>
    line(flags, streams),
  );

  try {
    await program.parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.input;
    if (!(error instanceof Refusal)) throw error;
    say(streams, 'error', problemText(error.problem));
    return EXIT[error.problem.kind];
  }
}
