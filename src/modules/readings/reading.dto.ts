import { BatchType } from '../../core/resources/batch-type.js';
import { IdParam } from '../../core/resources/id-param.js';
import { InGroup } from '../../core/resources/in-group.js';
import { Authorship } from '../../core/resources/resource.js';
import {
  ItemsType,
  PageType,
  PatchType,
  PutType,
  ResourceType,
} from '../../core/resources/resource-types.js';
import { Field } from '../../platform/validation/field.js';
import { BodyModel, Model } from '../../platform/validation/model.js';
import { wholeNumber } from '../../platform/validation/scalar-rules.js';
import { InTrash, RestoreField } from '../history/trash.dto.js';
import { ReadingFields } from './reading.js';

const DUNE = { title: 'Dune', authors: ['Frank Herbert'], isbn: '9780441172719', folders: [] };

@Model('Reading')
export class ReadingDto extends ResourceType(ReadingFields, 'dune', Authorship) {}

class Discussed {
  // Optional, so that a program may still put a single reading into a page.
  @Field(wholeNumber(0), {
    optional: true,
    description:
      'The number of posts about the reading, without those that only record progress. Always present in a list.',
  })
  postCount?: number;
}

@Model('ListedReading')
class ListedReadingDto extends ResourceType(ReadingFields, 'dune', Authorship, Discussed, InTrash, InGroup) {}

@Model('ReadingPage')
export class ReadingPageDto extends PageType(ListedReadingDto) {}

@BodyModel('ReadingPut', DUNE)
export class PutReadingDto extends PutType(ReadingFields, Authorship, Discussed, InTrash, InGroup) {}

@BodyModel('ReadingPatch', { notes: 'Read part one by Friday.' })
export class PatchReadingDto extends PatchType(ReadingFields, Authorship, Discussed, InTrash, InGroup) {
  @RestoreField() deleted?: boolean;
}

@BodyModel('ReadingBatch', { put: [{ id: 'dune', ...DUNE }], delete: [{ id: 'old' }] })
export class ReadingBatchDto extends BatchType<ReadingFields>(PutReadingDto, PatchReadingDto) {}

@Model('ReadingBatchResult')
export class ReadingBatchResultDto extends ItemsType(ReadingDto) {}

export class ReadingParams extends IdParam('dune') {}
