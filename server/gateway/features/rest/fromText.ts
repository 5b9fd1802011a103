import {
  getNamedType,
  getNullableType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLLeafType,
  isEnumType,
  isInputObjectType,
  isListType,
} from "graphql";
import type { InputPath } from "../../errors/invalidInput.ts";
import { scalarSchema } from "./openapi/scalarSchema.ts";
import { parseJson } from "./parseJson.ts";
import type { QueryStringNode } from "./parseQueryString.ts";
import type { Report } from "./readVariables.ts";

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** Converts text from a URL to the JSON value that its GraphQL type expects. */
export function fromText(
  entry: QueryStringNode,
  inputType: GraphQLInputType,
  path: InputPath,
  report: Report,
): unknown {
  const type = getNullableType(inputType);
  const { texts, children } = entry;
  if (texts.length > 0 && children.size > 0)
    return report(path, "It is given both whole and in parts.");
  if (isListType(type)) return listFrom(entry, type.ofType, path, report);
  if (texts.length > 1) return report(path, "It is given more than once.");

  const [text] = texts;
  if (text === undefined) {
    if (isInputObjectType(type)) return objectFrom(children, type, path, report);
    return report(path, `It is one ${type.name}, and has no parts.`);
  }
  if (isInputObjectType(type) || type.name === "JSON") return parseJson(text, path, report);
  return leafFrom(text, type);
}

function listFrom(
  entry: QueryStringNode,
  type: GraphQLInputType,
  path: InputPath,
  report: Report,
): unknown {
  const { texts, children } = entry;
  const item = (entry: QueryStringNode, index: number): unknown =>
    fromText(entry, type, [...path, index], report);
  // A list of objects may be one JSON array. In a list of strings, that would be an item.
  if (texts.length === 1 && texts[0]!.startsWith("[") && isInputObjectType(getNamedType(type)))
    return parseJson(texts[0]!, path, report);
  if (texts.length > 0) return texts.map((text, index) => item({ texts: [text], children }, index));

  // As in GraphQL, one item may stand for a list: `orderBy[name]=asc`.
  if (![...children.keys()].some((key) => /^\d/.test(key))) return [item(entry, 0)];
  const items = Array.from(children.keys(), (_, index) => children.get(String(index)));
  if (items.includes(undefined)) return report(path, "Number its items from 0, with no gaps.");
  return (items as QueryStringNode[]).map(item);
}

function objectFrom(
  children: QueryStringNode["children"],
  type: GraphQLInputObjectType,
  path: InputPath,
  report: Report,
): object {
  const object = Object.create(null) as Record<string, unknown>;
  for (const [name, entry] of children) {
    const field = type.getFields()[name];
    if (field) object[name] = fromText(entry, field.type, [...path, name], report);
    else report([...path, name], `${type.name} has no such field.`);
  }
  return object;
}

/** Text that is not of its scalar's kind stays text, for the scalar to refuse. */
function leafFrom(text: string, type: GraphQLLeafType): unknown {
  const kind = isEnumType(type) ? "string" : scalarSchema(type).type;
  if (kind === "boolean" && (text === "true" || text === "false")) return text === "true";
  return (kind === "integer" || kind === "number") && NUMBER.test(text) ? Number(text) : text;
}
