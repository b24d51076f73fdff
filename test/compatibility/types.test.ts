import { readFileSync } from 'node:fs';
import { FIRST, RELEASES } from './releases.js';
import { compilerErrors } from './support/compiler.js';
import { TYPES } from './support/fixtures.js';
import { typeBreaks } from './support/type-breaks.js';

const today = readFileSync('types/index.d.ts', 'utf8');

describe.each(RELEASES)('the $name release', (release) => {
  it.each([
    ['its own', readFileSync(release.fixture(TYPES), 'utf8')],
    ["today's", today],
  ])('has a program that compiles with %s types', (_whose, types) => {
    expect(compilerErrors(release.typedProgram, types)).toEqual([]);
  });

  it('keeps its names, requests and answers', () => {
    expect(typeBreaks(release.fixture(TYPES), today)).toEqual([]);
  });
});

describe('the checks themselves', () => {
  const SCHEMAS = 'components.schemas';
  const file = FIRST.fixture(TYPES);
  const released = readFileSync(file, 'utf8');

  it('fail to compile the program without a field that it reads', () => {
    const errors = compilerErrors(FIRST.typedProgram, released.replace('readingCount: number;', ''));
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
    expect(typeBreaks(file, released.replaceAll(before, after))).toContain(expected);
  });

  it('allow new fields, parameters and enum values', () => {
    const grown = released
      .replaceAll('"book" | "discussion"', '"book" | "discussion" | "sandwich"')
      .replaceAll('etag: string;', 'etag: string; flavour: string;')
      .replaceAll('etag?: string;', 'etag?: string; flavour?: string;')
      .replaceAll('query?: never;', 'query?: { flavour?: string };');
    expect([...typeBreaks(file, grown), ...compilerErrors(FIRST.typedProgram, grown)]).toEqual([]);
  });
});
