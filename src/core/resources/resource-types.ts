import { AnswerType, asAnswered } from '../../platform/validation/answer-type.js';
import { dtoOf, Field, fieldsOf, type FieldSpec } from '../../platform/validation/field.js';
import { answerList } from '../../platform/validation/list-rules.js';
import { nested } from '../../platform/validation/model.js';
import { type DtoClass, nullable } from '../../platform/validation/rule.js';
import { wholeNumber } from '../../platform/validation/scalar-rules.js';
import { text } from '../../platform/validation/text-rules.js';
import type { Page } from '../pagination/paging.js';
import type { Change } from './edit.js';
import { Resource, type ResourceOf } from './resource.js';

// Mapped types, like Nest's `PartialType`: each derives a DTO from the one class that declares a resource's fields.

export const PATCH_DESCRIPTION =
  'Fields that are left out stay as they are, and `null` resets one to its default.';

const IGNORED = 'Ignored, so that what was fetched can be sent back.';

/** A resource as it is answered. `id` is for its example, and `readOnly` has fields beside those of every resource. */
export function ResourceType<Fields extends object>(
  type: DtoClass<Fields>,
  id: string,
  ...readOnly: DtoClass[]
): DtoClass<ResourceOf<Fields>> {
  const common = fieldsOf(Resource).map((field) => (field.name === 'id' ? { ...field, example: id } : field));
  return dtoOf([...common, ...[type, ...readOnly].flatMap(fieldsOf)].map(asAnswered));
}

/** `readOnly` has the fields that answers add, which a body may carry. */
export function PutType<Fields extends object>(
  type: DtoClass<Fields>,
  ...readOnly: DtoClass[]
): DtoClass<Change<Fields>> {
  return dtoOf([...fieldsOf(type), ...ignoredFields(readOnly)]);
}

/** Unlike `PartialType`, it inherits no defaults, which would wipe the fields that a PATCH leaves out. */
export function PatchType<Fields extends object>(
  type: DtoClass<Fields>,
  ...readOnly: DtoClass[]
): DtoClass<Change<Fields>> {
  const fields = fieldsOf(type).map((field): FieldSpec => {
    const rule = field.rule.patch ?? field.rule;
    return {
      ...field,
      required: false,
      conditional: false,
      rule: field.required || field.default === null ? rule : nullable(rule),
    };
  });
  return Object.assign(dtoOf<Change<Fields>>([...fields, ...ignoredFields(readOnly)]), {
    isMergePatch: true,
  });
}

export function ItemsType<Item extends object>(item: DtoClass<Item>): DtoClass<{ items: Item[] }> {
  class Items {
    @Field(answerList(nested(item))) items!: Item[];
  }
  return AnswerType(Items);
}

export function PageType<Item extends object>(item: DtoClass<Item>): DtoClass<Page<Item>> {
  class ItemPage {
    @Field(answerList(nested(item))) items!: Item[];

    @Field(text(), {
      description:
        'Send this as `cursor` to get the next page. It is `null` on the last page; a short page may not be the last.',
    })
    next: string | null = null;

    @Field(wholeNumber(0), {
      description: 'The number of all matches, if you sent `total=true`.',
      optional: true,
    })
    total?: number;
  }
  return AnswerType(ItemPage);
}

function ignoredFields(types: DtoClass[]): FieldSpec[] {
  return [Resource, ...types].flatMap(fieldsOf).map((field) => ({
    ...field,
    ignored: true,
    required: false,
    description:
      field.name === 'id' && fieldsOf(Resource).includes(field) ? 'Must be the id in the URL.' : IGNORED,
  }));
}
