import { ApiProperty } from '@nestjs/swagger';
import { Field } from '../../platform/validation/field.js';
import type { DtoClass } from '../../platform/validation/rule.js';
import { anId } from '../../platform/validation/text-rules.js';

export function IdParam(example: string, rule = anId): DtoClass<{ id: string }> {
  class Parameters {
    @Field(rule, { required: true }) @ApiProperty({ example, type: Object }) id!: string;
  }
  return Parameters;
}
