/** What follows from where definitions are used. */
import type { Api, Body, Content, Definition, Operation } from "./api.ts";
import { reachable, reversed } from "./graph.ts";
import { collectReferences, someShape } from "./inspect.ts";
import type { Shape } from "./shape.ts";

type Definitions = ReadonlyMap<string, Definition>;

/**
 * Gives a search for the definitions that hold a shape passing a test, at any depth. With `throughSubtypes`, a base
 * also holds what its subtypes do.
 */
export function holderSearch(
  definitions: Definitions,
  throughSubtypes: boolean,
): (test: (shape: Shape) => boolean) => Set<string> {
  let users: ((id: string) => Iterable<string>) | undefined;
  const uses = (id: string): Set<string> => {
    const { shape, subtypes } = definitions.get(id)!;
    return collectReferences(shape, new Set(throughSubtypes ? subtypes?.byValue.values() : []));
  };
  return (test) => {
    const direct = [...definitions.values()].filter(({ shape }) => someShape(shape, test)).map(({ id }) => id);
    return reachable(direct, (id) => (users ??= reversed(definitions.keys(), uses))(id));
  };
}

export function hasOneWayProperty(shape: Shape): boolean {
  return shape.kind === "object" && shape.properties.some((property) => property.only);
}

export function directionalDefinitions(definitions: Definitions): Set<string> {
  return holderSearch(definitions, false)(hasOneWayProperty);
}

/** A definition that only ever is a multipart body takes on that body's shape, files and all, and lends it its name. */
export function withFileDefinitions(
  definitions: Definitions,
  operations: readonly Operation[],
  events: readonly Operation[],
): Pick<Api, "definitions" | "operations" | "events"> {
  const all = [...operations, ...events];
  const isUpload = (content: Content): boolean => content.definition !== undefined;
  if (!all.some(({ body }) => body?.contents.some(isUpload))) return { definitions, operations, events };
  const uploads = all.flatMap(({ body }) => body?.contents.filter(isUpload) ?? []);

  const usedOtherwise = new Set<string>();
  for (const { shape } of definitions.values()) collectReferences(shape, usedOtherwise);
  for (const { parameters, body, responses } of all) {
    const contents = [body, ...responses].flatMap((holder) => holder?.contents ?? []);
    for (const { shape } of [...parameters, ...contents]) collectReferences(shape, usedOtherwise);
  }
  const adopted = new Map(definitions);
  for (const { definition, shape } of uploads) {
    if (!usedOtherwise.has(definition!)) adopted.set(definition!, { ...definitions.get(definition!)!, shape });
  }
  const named = (body: Body): Body => ({
    ...body,
    contents: body.contents.map((content) =>
      content.definition === undefined || usedOtherwise.has(content.definition)
        ? content
        : { ...content, shape: { kind: "ref", id: content.definition } }
    ),
  });
  const rename = (operation: Operation): Operation => ({ ...operation, body: operation.body && named(operation.body) });
  return { definitions: adopted, operations: operations.map(rename), events: events.map(rename) };
}
