import { asItLooks, isVisible } from '../../common/text/characters.js';
import { type Attributes, NO_ATTRIBUTES, someAttributes } from '../../core/resources/attributes.js';
import type { Edit } from '../../core/resources/edit.js';
import type { Life } from '../../core/resources/life.js';
import { Authorship, presenterOf, type ResourceOf, type StoredOf } from '../../core/resources/resource.js';
import type { Outcome, ResourceKind } from '../../core/writes/resolve-edits.js';
import { Field } from '../../platform/validation/field.js';
import { fault, type Faults } from '../../platform/validation/rule.js';
import { aName, anId } from '../../platform/validation/text-rules.js';

export const MAX_DEPTH = 32;

export const checkVisible = (name: string): Faults =>
  isVisible(name) ? [] : fault('Must have something visible in it.');

export class FolderFields {
  @Field(
    { ...aName, checkStored: checkVisible },
    {
      required: true,
      description:
        'Trimmed and normalised to Unicode NFC. Unique among folders with the same parent, ignoring case and invisible differences in spacing.',
      example: 'Sci-fi',
    },
  )
  name!: string;

  @Field(anId, {
    refersTo: 'folder',
    container: true,
    description: `The id of the parent folder, if there is one. Folders nest at most ${MAX_DEPTH} levels deep.`,
  })
  parent: string | null = null;

  @Field(someAttributes) attributes: Attributes = NO_ATTRIBUTES;
}

export type FolderEdit = Edit<FolderFields>;
export type FolderOutcome = Outcome<FolderFields, Life>;
export type FolderNode = Pick<StoredFolder, 'id' | 'name' | 'parent'>;
export type StoredFolder = StoredOf<FolderFields> & Life;
export type Folder = ResourceOf<FolderFields & Authorship>;

export const FOLDER: ResourceKind<FolderFields, Life> & { type: 'folder' } = {
  noun: 'folder',
  type: 'folder',
  fields: FolderFields,
};

export const presentFolder = presenterOf(FolderFields, Authorship);

/** Equal for two folders that may not both exist. */
export function siblingKey({ name, parent }: Omit<FolderNode, 'id'>): string {
  return `${parent ?? ''}/${asItLooks(name)}`;
}
