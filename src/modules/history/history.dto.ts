import { PageQuery } from '../../core/pagination/page-query.js';
import { IdParam } from '../../core/resources/id-param.js';
import { PageType, PatchType } from '../../core/resources/resource-types.js';
import { aReader } from '../../platform/auth/reader.js';
import { AnswerType } from '../../platform/validation/answer-type.js';
import { dtoOf, Field } from '../../platform/validation/field.js';
import { answerList } from '../../platform/validation/list-rules.js';
import { BodyModel, Model, nested } from '../../platform/validation/model.js';
import type { Rule } from '../../platform/validation/rule.js';
import { aBoolean, aTime, exactly, wholeNumber } from '../../platform/validation/scalar-rules.js';
import { anId, choice, text } from '../../platform/validation/text-rules.js';
import type { HistorySearch } from './history.service.js';

const EXAMPLE_ID = '2s.u1Xq0c7Zk3N9aB2d';

class NamedFields {
  @Field(choice(['folder', 'reading']), { example: 'reading' }) type!: string;
  @Field(anId, { example: 'dune' }) id!: string;
}

@Model('KeptResource')
class KeptDto extends AnswerType(NamedFields) {}

const anObject: Rule<object> = { schema: { type: 'object', additionalProperties: true }, check: () => [] };

class ChangeFields extends NamedFields {
  @Field(choice(['created', 'changed', 'deleted']), { example: 'changed' }) action!: string;

  @Field(anObject, {
    description:
      'For a changed resource, the old values of the changed fields. For a deleted one, the whole resource. Otherwise `null`.',
    example: { title: 'Dune' },
  })
  before: object | null = null;
}

@Model('HistoryChange')
class HistoryChangeDto extends AnswerType(ChangeFields) {}

class CountFields {
  @Field(wholeNumber(0)) created!: number;
  @Field(wholeNumber(0), { example: 1 }) changed!: number;
  @Field(wholeNumber(0)) deleted!: number;
}

@Model('HistoryCounts')
class CountsDto extends AnswerType(CountFields) {}

class ItemFields {
  @Field(anId, { example: EXAMPLE_ID }) id!: string;
  @Field(aTime) createdAt!: string;
  @Field(text(), { example: 'ada' }) createdBy: string | null = null;
  @Field(text(), {
    description: 'The kind of request, by its name in the logs, such as `reading.import`.',
    example: 'reading.update',
  })
  operation!: string;
  @Field(nested(CountsDto)) counts!: CountFields;
  @Field(answerList(nested(HistoryChangeDto)), {
    description: 'The first 20 resources that the write touched.',
  })
  changes!: ChangeFields[];
  @Field(aBoolean) undone!: boolean;

  @Field(anId, {
    description:
      'The id of the history item that the undo made, if it changed anything. Undo that item to redo the write.',
  })
  undoneBy: string | null = null;

  @Field(answerList(nested(KeptDto)), {
    description:
      'The resources that the undo had to leave as they are, wholly or in part. At most 1,000 are listed.',
    example: [],
  })
  kept!: NamedFields[];
}

@Model('HistoryItem')
export class HistoryItemDto extends AnswerType(ItemFields) {}

@Model('HistoryPage')
export class HistoryPageDto extends PageType(HistoryItemDto) {}

@BodyModel('HistoryPatch', { undone: true })
export class PatchHistoryDto extends PatchType(dtoOf([]), ItemFields) {
  @Field(exactly(true), { description: 'Send `true` to undo the write.' }) undone?: boolean;
}

export class HistoryParams extends IdParam(EXAMPLE_ID) {}

export class ListHistoryQuery extends PageQuery(50) implements HistorySearch {
  @Field(aReader, { description: 'Made by this reader.' }) createdBy?: string;
  @Field(anId, {
    description: 'Only writes that changed this reading. Their `changes` then lists only this reading.',
  })
  reading?: string;
  @Field(anId, {
    description: 'Only writes that changed this folder. Their `changes` then lists only this folder.',
  })
  folder?: string;
}
