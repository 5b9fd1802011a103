import type {
  DocumentNode,
  GraphQLInputType,
  OperationDefinitionNode,
  VariableDefinitionNode,
} from "graphql";
import type { SelectedField, ResultShape } from "../../../api/documents/ResultShapes.ts";
import type { Method, RouteSettings } from "./RestConfig.ts";

/** A route that was checked against the schema. */
export interface Route {
  method: Method;
  /** As the config has it: `/posts/{id}`. */
  path: string;
  settings: RouteSettings;
  operation: OperationDefinitionNode;
  /** The operation and its fragments. */
  document: DocumentNode;
  /** The document's text. */
  query: string;
  parameters: ReadonlyMap<string, RouteParameter>;
  /** What the operation selects. */
  shape: ResultShape;
  /** Its one root field, whose value is then the whole response. */
  soleField: SelectedField | undefined;
}

/** A variable of a route's operation, and the part of the request that supplies it. */
export interface RouteParameter {
  name: string;
  /** `body` is a key of the body. */
  place: "path" | "query" | "body" | "wholeBody";
  type: GraphQLInputType;
  isRequired: boolean;
  node: VariableDefinitionNode;
  /** The arguments and input fields that it is given to. */
  uses: Use[];
}

export interface Use {
  /** From the argument's name down, as an error's issue has it. */
  path: string[];
  description: string | undefined;
  deprecationReason: string | undefined;
}

export function takesBody(method: Method): boolean {
  return method !== "GET" && method !== "DELETE";
}

/** The name in a segment such as `{id}`. */
export function parameterIn(segment: string): string | undefined {
  return /^\{(\w+)\}$/.exec(segment)?.[1];
}

export function segmentsOf(path: string): string[] {
  return path.split("/").slice(1);
}
