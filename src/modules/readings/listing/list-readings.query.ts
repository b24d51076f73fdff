import { findIsbn } from '../../../common/text/isbn.js';
import { PageQuery } from '../../../core/pagination/page-query.js';
import { aSearch, ContainsField, WhereField } from '../../../core/search/search-fields.js';
import type { Where } from '../../../core/search/where.js';
import { aReader } from '../../../platform/auth/reader.js';
import { Field } from '../../../platform/validation/field.js';
import { digits, flag, idList } from '../../../platform/validation/parameter-rules.js';
import { either } from '../../../platform/validation/rule.js';
import { wholeNumber } from '../../../platform/validation/scalar-rules.js';
import { choice } from '../../../platform/validation/text-rules.js';
import { TrashFlag } from '../../history/trash.dto.js';
import { type Kind, KINDS } from '../reading.js';
import { anIsbn } from '../reading-rules.js';
import type { ReadingSearch } from './filter.js';
import { anAttributeSort, SORTS } from './sorts.js';

export class ListReadingsQuery extends PageQuery(50) implements ReadingSearch {
  @Field(idList, { description: 'In any of these folders.' }) folder: string[] = [];
  @Field(idList, { description: 'Another spelling of `folder`.' }) id: string[] = [];

  @Field(choice(['any', 'all']), { description: 'In any of the folders, or in all of them.' })
  match: 'any' | 'all' = 'any';

  @Field(idList, { description: 'In none of these folders.' }) notFolder: string[] = [];
  @Field(flag, {
    description:
      'Each folder named stands for all below it too, and each reading in `about` for all that are about it.',
  })
  recursive = false;
  @Field(flag, { description: 'In at least one folder, or in none.' }) filed?: boolean;
  @Field(choice(KINDS), { description: 'Of this kind.' }) kind?: Kind;
  @Field(aReader, { description: 'Added by this reader.' }) createdBy?: string;
  @Field(idList, { description: 'About any of these readings.' }) about?: string[];
  @Field(flag, { description: 'Whether your latest progress in it is 100.' }) finished?: boolean;

  @Field(idList, { description: 'These readings. One that does not exist is left out.' }) reading?: string[];
  @WhereField() where?: Where[];
  @ContainsField() contains?: Where[];

  @Field(aSearch, {
    description:
      'Each word starts a word of the title, authors, URL, notes or bibliographic attributes, or is the ISBN. Quotes make a phrase.',
  })
  q?: string;

  @Field(aSearch, { description: 'One of its authors has every word of this.' }) author?: string;
  @Field({ ...anIsbn, parse: findIsbn }, { description: 'With this ISBN, in any spelling.' }) isbn?: string;

  @Field(either(choice(SORTS), anAttributeSort), {
    description: 'A minus sign reverses the order. `relevance` needs `q`, and `position` one `folder`.',
  })
  sort = '-createdAt';
  @Field(digits(wholeNumber(0, 100_000)), { description: 'Skips this many items. Not beside `cursor`.' })
  override offset?: number;
  @TrashFlag() deleted = false;
  @Field(choice(['json', 'csv', 'bibtex', 'ris', 'csl']), { description: 'Wins over `Accept`.' }) format?:
    'json' | 'csv' | 'bibtex' | 'ris' | 'csl';
}
