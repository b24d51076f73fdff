import { PageQuery } from '../../core/pagination/page-query.js';
import { IdParam } from '../../core/resources/id-param.js';
import { PageType, PatchType, PutType, ResourceType } from '../../core/resources/resource-types.js';
import { Field } from '../../platform/validation/field.js';
import { BodyModel, Model } from '../../platform/validation/model.js';
import { flag } from '../../platform/validation/parameter-rules.js';
import { aTime } from '../../platform/validation/scalar-rules.js';
import { choice } from '../../platform/validation/text-rules.js';
import { InTrash, RestoreField, TrashFlag } from '../history/trash.dto.js';
import { GroupFields } from './group.js';
import { GROUP_SORTS, type GroupSort } from './group-orders.js';

class Activity {
  @Field(aTime, {
    description:
      'When the group or its library last changed. It differs after every change, but a wrong clock can set it back, so compare it only for equality.',
    example: '2027-01-05T18:00:00.000Z',
  })
  activeAt!: string;
}

@Model('Group')
export class GroupDto extends ResourceType(GroupFields, 'book-club') {}

@Model('ListedGroup')
class ListedGroupDto extends ResourceType(GroupFields, 'book-club', InTrash, Activity) {}

@Model('GroupPage')
export class GroupPageDto extends PageType(ListedGroupDto) {}

@BodyModel('GroupPut', { name: 'Book club' })
export class PutGroupDto extends PutType(GroupFields, InTrash, Activity) {}

@BodyModel('GroupPatch', { members: { add: [{ reader: 'ben', role: 'editor' }] } })
export class PatchGroupDto extends PatchType(GroupFields, InTrash, Activity) {
  @RestoreField() deleted?: boolean;
}

export class GroupParams extends IdParam('book-club') {}

export class ListGroupsQuery extends PageQuery() {
  @TrashFlag('all') deleted = false;
  @Field(flag, { description: 'For administrators: every group, and not only your own.' }) all = false;

  @Field(choice(GROUP_SORTS), { description: '`-activeAt` puts the most recently active group first.' })
  sort: GroupSort = 'name';
}
