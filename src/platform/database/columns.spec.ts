import { Column, getMetadataArgsStorage } from 'typeorm';
import { adaptColumnTypes, BIG_INTEGER, STAMP } from './columns.js';

class Example {
  @Column(BIG_INTEGER) first!: number;
  @Column(BIG_INTEGER) second!: number;
  @Column(STAMP) third!: string;
  @Column(STAMP) fourth!: string;
}

const types = () =>
  getMetadataArgsStorage()
    .filterColumns(Example)
    .map(({ options: { type, length } }) => [type, length].join(' ').trim());

test("columns that share their options get MySQL's types back after SQLite's", () => {
  adaptColumnTypes('sqlite');
  expect(types()).toEqual(['integer', 'integer', 'text', 'text']);
  adaptColumnTypes('mysql');
  expect(types()).toEqual(['bigint', 'bigint', 'varchar 16', 'varchar 16']);
});
