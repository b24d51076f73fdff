import { PROBLEMS } from '../../common/problems/problem.js';
import { AnswerType } from '../validation/answer-type.js';
import { Field } from '../validation/field.js';
import { answerList } from '../validation/list-rules.js';
import { Model, nested } from '../validation/model.js';
import { wholeNumber } from '../validation/scalar-rules.js';
import { choice, text } from '../validation/text-rules.js';
import { PROBLEM_EXAMPLES } from './problem-examples.js';

class FaultFields {
  @Field(text(), { description: 'A JSON pointer into the body.', optional: true }) pointer?: string;
  @Field(text(), { description: 'The name of a path, query or header parameter.', optional: true })
  parameter?: string;
  @Field(text()) detail!: string;
}

@Model('Fault', { example: { pointer: '/name', detail: 'Is required.' } })
class FaultDto extends AnswerType(FaultFields) {}

class ProblemFields {
  @Field({ ...text(), schema: { type: 'string', format: 'uri' } }) type!: string;
  @Field(text()) title!: string;
  @Field(wholeNumber(400)) status!: number;
  @Field(text(), { description: 'For people. Programs should go by `code`.' }) detail!: string;
  @Field(choice(Object.keys(PROBLEMS))) code!: string;
  @Field(text(), { description: 'Finds the request in the log.' }) requestId!: string;

  @Field(answerList(nested(FaultDto)), {
    description: 'Every fault in the input, each with its place.',
    optional: true,
  })
  errors?: FaultFields[];
}

@Model('Problem', { example: PROBLEM_EXAMPLES['invalid-request']?.value })
export class ProblemDto extends AnswerType(ProblemFields) {}
