// The parts that the config's definition is made of. Each is a JSON Schema that also carries its TypeScript type.

export interface Fault {
  message: string;
  remedy: string;
}

/** Where a value stands: its key, that key with its tables' names before it, and the keys beside it. */
export interface Place {
  key: string;
  dotted: string;
  siblings: string[];
}

export interface Schema<T = unknown> {
  description?: string;
  type?: "object" | "array" | "string" | "boolean";
  properties?: Record<string, Schema>;
  additionalProperties?: false | Schema;
  required?: string[];
  items?: Schema;
  minLength?: number;
  const?: string | boolean;
  anyOf?: Schema[];
  default?: T;
  examples?: T[];
  /** What JSON Schema cannot say. It runs once the value has its type, and JSON leaves it out. */
  check?(value: T, place: Place): Fault | undefined;
}

export type ValueOf<S> = S extends Schema<infer T> ? T : never;

type Table<P, Needed extends keyof P> = { [K in Needed]: ValueOf<P[K]> } & {
  [K in Exclude<keyof P, Needed>]?: ValueOf<P[K]>;
};

export const TEXT: Schema<string> = { type: "string", minLength: 1 };

export function text(description: string, more?: Schema<string>): Schema<string> {
  return { description, ...TEXT, ...more };
}

export function flag(description: string, more?: Schema<boolean>): Schema<boolean> {
  return { description, type: "boolean", default: false, ...more };
}

export function list<T>(description: string, items: Schema<T>): Schema<T[]> {
  return { description, type: "array", items };
}

export function exactly<const T extends string | boolean>(value: T): Schema<T> {
  return { const: value };
}

export function either<Option extends Schema>(
  description: string,
  options: Option[],
  more?: Schema<ValueOf<Option>>,
): Schema<ValueOf<Option>> {
  return { description, anyOf: options, ...more };
}

/** A table with these keys and no others. Each is optional unless `required` names it. */
export function table<P extends Record<string, Schema>, Needed extends keyof P & string = never>(
  description: string,
  properties: P,
  more?: { required?: Needed[] } & NoInfer<Pick<Schema<Table<P, Needed>>, "check">>,
): Schema<Table<P, NoInfer<Needed>>> {
  return { description, type: "object", properties, ...more, additionalProperties: false };
}

/** A table whose keys the user chooses. */
export function tableOf<T>(description: string, values: Schema<T>): Schema<Record<string, T>> {
  return { description, type: "object", additionalProperties: values };
}
