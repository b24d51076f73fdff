/** What an app keeps in the `attributes` of each kind of resource. Nothing checks it at run time. */
export interface AttributeTypes {
  folder?: object;
  reading?: object;
  post?: object;
  group?: object;
}

/** The app's type for a kind, or `undefined` if it has given none. */
type TypeFor<A, K> = K extends keyof A ? (undefined extends A[K] ? undefined : A[K]) : undefined;

/** An answer with the app's attributes: a resource, a page of them, or an item of the feed. */
export type Typed<Data, A, K> = [keyof A] extends [never] ? Data : TypedPart<Data, A, K>;
type TypedPart<Data, A, K> = Data extends { items: (infer Item)[] }
  ? Omit<Data, 'items'> & { items: TypedPart<Item, A, K>[] }
  : Data extends { type: infer Type; resource: infer Resource }
    ? Omit<Data, 'resource'> & { resource: TypedPart<Resource, A, Type> }
    : Data extends { attributes: object }
      ? TypeFor<A, K> extends object
        ? Data & { attributes: TypeFor<A, K> }
        : Data
      : Data;

/** A merge patch: each member may be left out, or be `null` to remove it. */
type Changes<Value> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Changes<Value[Key]> | null }
    : Value;

/** A request's body with the app's attributes: a resource, a patch, or a batch of them. */
export type TypedBody<Body, A, K, Method> = [keyof A] extends [never]
  ? Body
  : TypeFor<A, K> extends object
    ? BodyWith<Body, TypeFor<A, K>, Method>
    : Body;
type BodyWith<Body, Attributes, Method> = {
  [Key in keyof Body]: Key extends 'attributes'
    ? Method extends 'put'
      ? Attributes
      : Changes<Attributes> | null
    : Key extends 'put' | 'patch'
      ? Body[Key] extends (infer Entry)[] | undefined
        ? BodyWith<Entry, Attributes, Key>[]
        : Body[Key]
      : Body[Key];
};
