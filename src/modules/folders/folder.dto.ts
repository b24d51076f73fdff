import { PageQuery } from '../../core/pagination/page-query.js';
import { BatchType } from '../../core/resources/batch-type.js';
import { IdParam } from '../../core/resources/id-param.js';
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
import { flag, idList } from '../../platform/validation/parameter-rules.js';
import { wholeNumber } from '../../platform/validation/scalar-rules.js';
import { anId } from '../../platform/validation/text-rules.js';
import { InTrash, PermanenceQuery, RestoreField, TrashFlag } from '../history/trash.dto.js';
import { FolderFields } from './folder.js';

class Counted {
  @Field(wholeNumber(0), {
    required: true,
    description: 'The number of readings in this folder, not counting its sub-folders.',
    example: 1,
  })
  readingCount!: number;
}

@Model('Folder')
export class FolderDto extends ResourceType(FolderFields, 'sci-fi', Authorship) {}

@Model('ListedFolder')
class ListedFolderDto extends ResourceType(FolderFields, 'sci-fi', Authorship, Counted, InTrash) {}

@Model('FolderPage')
export class FolderPageDto extends PageType(ListedFolderDto) {}

@BodyModel('FolderPut', { name: 'Sci-fi' })
export class PutFolderDto extends PutType(FolderFields, Authorship, Counted, InTrash) {}

@BodyModel('FolderPatch', { name: 'Science fiction' })
export class PatchFolderDto extends PatchType(FolderFields, Authorship, Counted, InTrash) {
  @RestoreField() deleted?: boolean;
}

@BodyModel('FolderBatch', { put: [{ id: 'sci-fi', name: 'Sci-fi' }], delete: [{ id: 'old' }] })
export class FolderBatchDto extends BatchType<FolderFields>(PutFolderDto, PatchFolderDto) {}

@Model('FolderBatchResult')
export class FolderBatchResultDto extends ItemsType(FolderDto) {}

export class FolderParams extends IdParam('sci-fi') {}

export class ListFoldersQuery extends PageQuery() {
  @Field(idList, { description: 'Directly in one of these folders.' }) parent: string[] = [];
  @Field(flag, { description: '`true` for top-level folders only, `false` for sub-folders only.' })
  root?: boolean;
  @TrashFlag() deleted = false;
}

export class DeleteFolderQuery extends PermanenceQuery {
  @Field(flag, { description: 'Delete its sub-folders too. Without this, a folder that has any is 409.' })
  recursive?: boolean;

  @Field(anId, {
    description: 'The id of a folder that receives the readings and sub-folders of the deleted one.',
  })
  mergeInto?: string;
}
