import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { JsonText } from '../../common/text/json-text.js';
import type { Database } from '../../platform/database/database.js';
import type { DtoClass } from '../../platform/validation/rule.js';
import type { ResourceEntity } from '../libraries/in-library.entity.js';
import type { Library } from '../libraries/library.js';
import type { Position, RowPage, Slice } from '../pagination/paging.js';
import type { TimeKey } from '../pagination/merged-lists.js';
import { keyAlias, pageQuery, type Plan, throughIndex, timeKeysQuery } from '../pagination/page-plan.sql.js';
import type { Stored } from '../resources/resource.js';
import type { SizedRow } from './byte-steps.js';
import { asRowSize, bytesIn, ifShort, shortRows, withLongValues } from './long-columns.sql.js';
import { ResourceRepository } from './resource.repository.js';
import { type RowSerializer, rowSerializer } from './row-serializer.js';

/** A row of a page with its values as they are stored, and with the keys of the page's order. */
export type PageRow = Stored & SizedRow & Record<string, string | number | null>;

/** A row of a page's first query may have about 6,000 characters. */
const SHORT_ROW_BYTES = 12_000;

interface Columns {
  /** The fields that an answer shows. */
  fields: DtoClass;
  /** The columns that `textLength` counts. */
  long: string[];
  /** Further columns that may be long, and that `textLength` leaves out. */
  uncounted?: string[];
  /** The derived columns that a list shows. */
  listOnly?: string[];
  /** The columns that only a write needs. */
  hidden?: string[];
}

/**
 * Lists of resources that may be large. Each row stores the length of its long columns in `textLength`, so that a
 * page can be cut short before they are loaded.
 */
export abstract class PagedRepository<
  Entity extends ResourceEntity,
  Found extends Stored,
> extends ResourceRepository<Entity, Found> {
  /** Writes a row of a page as an item of a list. */
  readonly jsonOf: RowSerializer;
  private readonly pageColumns: Sql;

  constructor(
    database: Database,
    entities: Repository<Entity>,
    { fields, long, uncounted = [], listOnly = [], hidden = [] }: Columns,
  ) {
    super(database, entities, hidden);
    // A page's query leaves out the longer values, which are then loaded until the page is full.
    const columns = this.table.select('r', hidden, (property, column) => {
      if (long.includes(property)) return ifShort('r.textLength', column);
      return uncounted.includes(property) ? ifShort(`OCTET_LENGTH(${column})`, column) : undefined;
    });
    const bytes = ['r.textLength', ...uncounted.map((column) => bytesIn('r', [column]))].join(' + ');
    this.pageColumns = join([columns, asRowSize(bytes), ...listOnly.map((column) => raw(`r.${column}`))]);
    this.jsonOf = rowSerializer(this.table, fields, listOnly);
  }

  async page(library: Library, plan: Plan, slice: Slice): Promise<RowPage<PageRow>> {
    const found = await shortRows(library, slice.limit, SHORT_ROW_BYTES, (limit) =>
      library.transaction.query<PageRow>(
        pageQuery(library, this.table.name, this.pageColumns, plan, { ...slice, limit }),
      ),
    );
    return this.filledPage(library, found, slice.limit, (row) => positionOf(row, plan));
  }

  timeKeys(library: Library, plan: Plan, slice: Slice): Promise<TimeKey[]> {
    return library.transaction.query(timeKeysQuery(library, plan, slice));
  }

  async sizedRows(library: Library, ids: string[]): Promise<PageRow[]> {
    library.room.add(ids.length * SHORT_ROW_BYTES);
    return this.select(library, this.pageColumns, ids);
  }

  async itemsOf(library: Library, rows: PageRow[]): Promise<Map<string, string>> {
    const whole = await withLongValues(rows, (ids) => this.select(library, this.shown, ids));
    return new Map(whole.map((row) => [row.id, this.jsonOf(row)]));
  }

  resourcesIn(rows: PageRow[]): Found[] {
    return this.table.read(rows as Stored[] as Found[]);
  }

  /** In the order of revision and id. */
  changedAfter(library: Library, after: Position, limit: number): Promise<RowPage<Found>> {
    return this.changedWhere(library, after, limit, empty);
  }

  protected async changedWhere(
    library: Library,
    after: Position,
    limit: number,
    where: Sql,
  ): Promise<RowPage<Found>> {
    const { name } = this.table;
    const keys = [raw('r.revision')];
    const path = throughIndex(library, name, `${name}_by_revision`, keys);
    const plan: Plan = {
      ...path,
      where: sql`${path.where} ${where}`,
      order: { keys, types: ['number'], direction: 'ASC' },
      indexed: true,
    };
    const { rows, next } = await this.page(library, plan, { after, limit });
    return { rows: this.resourcesIn(rows), next };
  }
}

export const positionOf = (row: PageRow, { order }: Plan): Position => [
  ...order.keys.map((_key, index) => row[keyAlias(index)] ?? ''),
  row.id,
];

function textOf(value: unknown): string {
  if (value instanceof JsonText) return value.text;
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** The `textLength` of a row whose long columns have these values. */
export const lengthOf = (...values: unknown[]): number =>
  values.reduce<number>((sum, value) => sum + textOf(value).length, 0);
