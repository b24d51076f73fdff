import { readFileSync } from 'node:fs';
import { compilerErrors } from './support/compiler.js';
import { RELEASED_TYPES } from './support/fixtures.js';
import { typeBreaks } from './support/type-breaks.js';

const PROGRAM = 'test/compatibility/typed-program.ts';
const released = readFileSync(RELEASED_TYPES, 'utf8');
const today = readFileSync('types/index.d.ts', 'utf8');

it.each([
  ["the release's", released],
  ["today's", today],
])('compiles a program for the release with %s types', (_whose, types) => {
  expect(compilerErrors(PROGRAM, types)).toEqual([]);
});

it("keeps the release's names, requests and answers", () => {
  expect(typeBreaks(today)).toEqual([]);
});

describe('the checks themselves', () => {
  const SCHEMAS = 'components.schemas';

  it('fail to compile the program without a field that it reads', () => {
    const errors = compilerErrors(PROGRAM, released.replace('readingCount: number;', ''));
    expect(errors).toEqual([expect.stringContaining("'readingCount' does not exist")]);
  });

  it.each([
    ['webhooks is gone', 'type webhooks', 'type hooks'],
    ['paths./changes is gone', '"/changes"', '"/feed"'],
    ['operations.getGroup is gone', 'getGroup', 'readGroup'],
    ['operations.patchReadings.requestBody.content.text/csv is gone', '"text/csv": string;', ''],
    [`${SCHEMAS}.Fault is gone`, 'Fault', 'Flaw'],
    ['operations.listReadings.parameters.query.filed is gone', 'filed?: boolean;', ''],
    ['operations.listReadings.parameters.query.match can no longer be "all"', '"any" | "all"', '"any"'],
    [`${SCHEMAS}.ReadingPut.title can no longer be undefined`, 'title?:', 'title:'],
    [`${SCHEMAS}.Member.flavour is new and required`, 'reader: string;', 'reader: string; flavour: string;'],
    [`${SCHEMAS}.Reading.notes is gone`, 'notes: string | null;', ''],
    [`${SCHEMAS}.Reading.authors can now be undefined`, 'authors:', 'authors?:'],
    [`${SCHEMAS}.ImportReport.warnings[].line can now be null`, 'line: number', 'line: number | null'],
    [
      `${SCHEMAS}.Change.type can now be "post"`,
      'Change: {',
      'Change: { type: "post"; id: string; deleted: boolean; resource: components["schemas"]["Folder"] | null } | {',
    ],
  ])('report that %s', (expected, before, after) => {
    expect(typeBreaks(released.replaceAll(before, after))).toContain(expected);
  });

  it('allow new fields, parameters and enum values', () => {
    const grown = released
      .replaceAll('"book" | "discussion"', '"book" | "discussion" | "sandwich"')
      .replaceAll('etag: string;', 'etag: string; flavour: string;')
      .replaceAll('etag?: string;', 'etag?: string; flavour?: string;')
      .replaceAll('query?: never;', 'query?: { flavour?: string };');
    expect([...typeBreaks(grown), ...compilerErrors(PROGRAM, grown)]).toEqual([]);
  });
});
