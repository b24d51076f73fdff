import ts from 'typescript';
import { CARREL_TYPES, compile, symbolsExportedBy } from './compiler.js';

/** A program makes requests, so those may only widen. It reads answers, so those may only gain fields and enum values. */
type Use = 'request' | 'answer';

/** Pairs the released type with today's. */
interface Pair {
  path: string;
  released: ts.Type;
  today: ts.Type;
}

function usesOfSchema(name: string): Use[] {
  if (/\.(Id|Member)$/.test(name)) return ['request', 'answer'];
  return /(Put|Patch|Batch|Entry)$/.test(name) ? ['request'] : ['answer'];
}

/** Where these types could break a program that was typed against the release's. */
export function typeBreaks(releasedFile: string, todaysTypes: string): string[] {
  const program = compile(releasedFile, todaysTypes);
  const checker = program.getTypeChecker();
  const [released, today] = [releasedFile, CARREL_TYPES].map((name) => {
    const symbols = symbolsExportedBy(program, name);
    return new Map(symbols.map((symbol) => [symbol.name, checker.getDeclaredTypeOfSymbol(symbol)]));
  });
  const comparison = new Comparison(checker);
  return [...released].flatMap(([path, type]) => {
    const counterpart = today.get(path);
    return counterpart
      ? comparison.ofExport({ path, released: type, today: counterpart })
      : [`${path} is gone`];
  });
}

const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);
const isObject = (type: ts.Type): boolean =>
  Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
const isUnused = (type: ts.Type): boolean =>
  Boolean(type.flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined));
/** A single literal is no enum: it tells the kinds of a union apart, and those may not grow. */
const isEnum = (type: ts.Type): boolean =>
  membersOf(type).filter((member) => member.isStringLiteral()).length > 1;

/** Walks field by field, since plain assignability overlooks a dropped optional field and refuses a grown enum. */
class Comparison {
  constructor(private readonly checker: ts.TypeChecker) {}

  ofExport(pair: Pair): string[] {
    const ofOperation = (operation: Pair) =>
      this.eachField(operation, (part) =>
        this.ofType(part, part.path.endsWith('.responses') ? 'answer' : 'request'),
      );
    const ofSchema = (schema: Pair) => usesOfSchema(schema.path).flatMap((use) => this.ofType(schema, use));
    return this.eachField(pair, (entry) => {
      if (pair.path === 'operations') return ofOperation(entry);
      if (pair.path === 'components') return this.eachField(entry, ofSchema);
      return this.eachField(entry, (method) => (isUnused(method.released) ? [] : ofOperation(method)));
    });
  }

  private ofType(pair: Pair, use: Use): string[] {
    const { path, released, today } = pair;
    const lost = membersOf(released).flatMap((member) => {
      if (isObject(member)) return this.ofClosest(path, [member], membersOf(today), use);
      const kept = this.checker.isTypeAssignableTo(member, today);
      return kept ? [] : [`${path} can no longer be ${this.checker.typeToString(member)}`];
    });
    if (use === 'request') return lost;
    const gained = membersOf(today).flatMap((member) => {
      // With one kind on each side, the pass above has compared them.
      if (isObject(member))
        return member === today ? [] : this.ofClosest(path, membersOf(released), [member], use);
      const known =
        this.checker.isTypeAssignableTo(member, released) || (isEnum(released) && member.isStringLiteral());
      return known ? [] : [`${path} can now be ${this.checker.typeToString(member)}`];
    });
    return [...new Set([...lost, ...gained])];
  }

  /** The breaks between the two members of unions that are most alike. */
  private ofClosest(path: string, releasedMembers: ts.Type[], todaysMembers: ts.Type[], use: Use): string[] {
    const attempts = releasedMembers
      .filter(isObject)
      .flatMap((released) =>
        todaysMembers.filter(isObject).map((today) => this.ofObject({ path, released, today }, use)),
      );
    return attempts.sort((a, b) => a.length - b.length).at(0) ?? [`${path} has another type`];
  }

  private ofObject(pair: Pair, use: Use): string[] {
    const { path } = pair;
    const [released, today] = [pair.released.getNumberIndexType(), pair.today.getNumberIndexType()];
    if (released && today) return this.ofType({ path: `${path}[]`, released, today }, use);
    if (released ?? today) return [`${path} has another type`];
    // A request has one of its media types, so another is a new choice.
    const needsAll = use === 'request' && !path.endsWith('.requestBody.content');
    const demanded = pair.today
      .getProperties()
      .filter(
        ({ name, flags }) =>
          needsAll && !(flags & ts.SymbolFlags.Optional) && !pair.released.getProperty(name),
      )
      .map(({ name }) => `${path}.${name} is new and required`);
    return [...this.eachField(pair, (field) => this.ofType(field, use)), ...demanded];
  }

  private eachField({ path, released, today }: Pair, compare: (field: Pair) => string[]): string[] {
    return released.getProperties().flatMap((field) => {
      const counterpart = today.getProperty(field.name);
      if (!counterpart) return [`${path}.${field.name} is gone`];
      return compare({
        path: `${path}.${field.name}`,
        released: this.checker.getTypeOfSymbol(field),
        today: this.checker.getTypeOfSymbol(counterpart),
      });
    });
  }
}
