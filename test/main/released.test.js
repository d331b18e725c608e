// Holds the command line to what version 0.1.0 printed and wrote. The record is never regenerated.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { board, duomatch } from '../support/cli.js';
import { fixture, readJson } from '../support/environment.js';

const { options, projects } = readJson(fixture('released/version-1.json'));

it.each(Object.entries(options))('%s still takes every option', async (command, names) => {
  const listed = (await duomatch`${command} --help`).out.match(/(?<=^ {2})--[\w-]+/gm);
  expect(listed).toEqual(expect.arrayContaining(names.split(' ')));
});

/** The same value, with each number allowed its rounding. */
function near(value) {
  if (typeof value === 'number') return expect.closeTo(value, 6);
  if (Array.isArray(value)) return value.map(near);
  return typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, near(each)]))
    : value;
}

describe.each(Object.entries(projects))('%s', (name, released) => {
  it('gives the same status, dimensions, response and artwork', async () => {
    const { code, json, out, file } = await board`design --project ${fixture(`projects/${name}`)}`;
    // Against a target, `worstDb` is now the figure that is judged.
    const { worstDb, ...rest } = released.json;
    const wanted = json.bands[0].target || worstDb === undefined ? rest : released.json;
    expect([code, json]).toMatchObject([released.code, near(wanted)]);
    expect(readdirSync(out)).toEqual(expect.arrayContaining(Object.keys(released.files)));
    for (const [each, digest] of Object.entries(released.files).filter(([, known]) => known)) {
      expect(
        createHash('sha256')
          .update(readFileSync(file(each)))
          .digest('hex')
          .slice(0, 16),
        each,
      ).toBe(digest);
    }
  });
});
