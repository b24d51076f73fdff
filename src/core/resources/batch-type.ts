import { MAX_FAULTS } from '../../common/problems/problem.js';
import { allowProperty } from '../../platform/validation/constraints.js';
import { dtoOf, Field, fieldsOf, type FieldSpec } from '../../platform/validation/field.js';
import { list } from '../../platform/validation/list-rules.js';
import { BodyModel, modelOf, nested } from '../../platform/validation/model.js';
import { type ReadDto, readDto } from '../../platform/validation/read-dto.js';
import { type DtoClass, fault, type Faults, within } from '../../platform/validation/rule.js';
import { anId, isId, text } from '../../platform/validation/text-rules.js';
import type { Change, Edit } from './edit.js';

const MAX_BATCH_ENTRIES = 1000;

const ACTIONS = ['put', 'patch', 'delete'] as const;
type Action = (typeof ACTIONS)[number];

export const BATCH_DESCRIPTION =
  'Up to 1,000 entries, each id once, each working like the PUT, PATCH or DELETE of that id. The batch is all or nothing, and rules are checked on its end result, so the order of entries does not matter.';

class EntryHead {
  @Field(anId, { required: true }) id!: string;
  @Field(text(1000), { description: 'Works like the `If-Match` header, for this entry.' }) ifMatch?: string;
}

@BodyModel('DeleteEntry', { id: 'old' })
class DeleteEntry extends EntryHead {}

/** The body of a batch, from the bodies of the single requests. The handler gets it as a list of edits. */
export function BatchType<Fields>(
  put: DtoClass<Change<Fields>>,
  patch: DtoClass<Change<Fields>>,
): DtoClass<{ edits: Edit<Fields>[] }> {
  const entryTypes = { put: entryTypeOf(put), patch: entryTypeOf(patch), delete: DeleteEntry };
  const fields = ACTIONS.map((name): FieldSpec => {
    // The entries are validated below, after their number has been checked.
    const check = (input: unknown): Faults => (Array.isArray(input) ? [] : fault('Must be an array.'));
    return {
      name,
      rule: { ...list(nested(entryTypes[name]), MAX_BATCH_ENTRIES), check },
      default: undefined,
    };
  });
  const lists = dtoOf<Partial<Record<Action, unknown>>>(fields);

  const read = async (input: unknown, pack: boolean): Promise<ReadDto<{ edits: Edit<Fields>[] }>> => {
    const { dto, faults } = await readDto(lists, input);
    const listOf = (action: Action): unknown[] => (Array.isArray(dto[action]) ? dto[action] : []);
    const edits: Edit<Fields>[] = [];
    if (ACTIONS.reduce((sum, action) => sum + listOf(action).length, 0) > MAX_BATCH_ENTRIES) {
      faults.push(...fault(`A batch may have at most ${MAX_BATCH_ENTRIES} entries. Send it in parts.`));
      return { dto: { edits }, faults };
    }
    const seen = new Set<string>();
    for (const action of ACTIONS) {
      for (const [index, sent] of listOf(action).entries()) {
        if (faults.length >= MAX_FAULTS) break;
        const entry = await readDto(entryTypes[action], sent, pack);
        const { id, ifMatch, ...change } = entry.dto;
        if (isId(id) && seen.has(id))
          entry.faults.push(...within('id', fault('Must appear only once in a batch.')));
        seen.add(id);
        const head = { id, conditions: { ifMatch }, origin: { pointer: `/${action}/${index}` } };
        edits.push(action === 'delete' ? { ...head, action } : { ...head, action, change });
        faults.push(...within(action, within(index, entry.faults)));
      }
    }
    return { dto: { edits }, faults };
  };
  const type = dtoOf<{ edits: Edit<Fields>[] }>(fields);
  allowProperty(type, 'edits');
  return Object.assign(type, { read });
}

function entryTypeOf(body: DtoClass): DtoClass<EntryHead> {
  const type = dtoOf<EntryHead>([
    ...fieldsOf(EntryHead),
    ...fieldsOf(body).filter(({ name }) => name !== 'id'),
  ]);
  const { name, example } = modelOf(body);
  BodyModel(`${name}Entry`, { id: 'some-id', ...example })(type);
  return type;
}
