import ts from "typescript";
import type { Model } from "../../server/gateway/model/datamodel/Datamodel.ts";
import type { Feature } from "./openProbe.ts";

export interface Call {
  line: number;
  method: string;
  features: Feature[];
}

const MODEL_METHOD = /^(find|create|update|upsert|delete|count|aggregate|groupBy)/;
const CLIENT_METHOD = /^\$(transaction|(query|execute)Raw\w*|connect|disconnect|on|use|extends)$/;

/** The Prisma calls of one file, each with the features that it uses. */
export function findCalls(path: string, text: string, models: readonly Model[]): Call[] {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const calls: Call[] = [];
  const visit = (node: ts.Node): void => {
    const isCall = ts.isCallExpression(node);
    const callee = isCall ? node.expression : ts.isTaggedTemplateExpression(node) && node.tag;
    if (callee && ts.isPropertyAccessExpression(callee)) {
      const features = featuresOf(callee, isCall ? node.arguments : [], models);
      const { line } = file.getLineAndCharacterOfPosition(callee.name.getStart());
      if (features) calls.push({ line: line + 1, method: callee.name.text, features });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return calls;
}

function featuresOf(
  callee: ts.PropertyAccessExpression,
  [first, second]: readonly ts.Expression[],
  models: readonly Model[],
): Feature[] | undefined {
  const method = callee.name.text;
  if (CLIENT_METHOD.test(method)) {
    const features: Feature[] = [["client", method]];
    if (method !== "$transaction" || !first) return features;
    if (!valuesOf(first).some(ts.isFunctionLike)) features.push(["transaction list"]);
    for (const [option] of entriesOf(second)) features.push(["transaction option", option]);
    return features;
  }

  const owner = callee.expression;
  if (!MODEL_METHOD.test(method) || !ts.isPropertyAccessExpression(owner)) return undefined;
  const model = models.find(
    ({ name }) => name[0]!.toLowerCase() + name.slice(1) === owner.name.text,
  );
  // A model's name may also be a router's, as in `trpc.team.update()`.
  if (!model || !/(prisma|client|db|tx|transaction)\w*(\(\))?$/i.test(owner.expression.getText()))
    return undefined;
  const features: Feature[] = [["method", method]];
  const next = callee.parent.parent;
  if (ts.isPropertyAccessExpression(next) && model.fields.has(next.name.text))
    features.push(["fluent API"]);
  return [...features, ...inArgs(model, first, (key) => ["argument", method, key])];
}

function inArgs(
  model: Model,
  args: ts.Node | undefined,
  featureOf: (key: string) => Feature,
): Feature[] {
  return entriesOf(args).flatMap(([key, value]) => {
    if (key === "select" || key === "include") return [featureOf(key), ...inSelect(model, value)];
    const isCondition = key === "where" || key === "orderBy";
    return [featureOf(key), ...(isCondition ? inConditions(model, value) : [])];
  });
}

function inSelect(model: Model, select: ts.Node): Feature[] {
  return entriesOf(select).flatMap(([name, value]) => {
    const field = model.fields.get(name);
    if (name === "_count") return inArgs(model, value, (key) => ["nested argument", key]);
    if (field?.kind !== "relation") return [];
    return inArgs(field.target, value, (key) => ["nested argument", key]);
  });
}

function inConditions(model: Model, conditions: ts.Node): Feature[] {
  return entriesOf(conditions).flatMap(([name, value]): Feature[] => {
    const field = model.fields.get(name);
    if (name === "_relevance") return [["order", name]];
    if (field?.kind !== "column") return inConditions(field?.target ?? model, value);
    const type = field.isList ? "list" : field.scalar === "JSON" ? "json" : "text";
    const filters = entriesOf(value)
      .filter(([key]) => key !== "sort" && key !== "nulls")
      .map(([key]): Feature => ["filter", type, key]);
    const hasReference = /\.\w+\.fields\.\w/.test(value.getText());
    return hasReference ? [...filters, ["field reference"]] : filters;
  });
}

/** The properties of each object that an expression may be, or may hold as a list. */
function entriesOf(node: ts.Node | undefined): [string, ts.Node][] {
  return (node ? valuesOf(node) : []).flatMap((value): [string, ts.Node][] => {
    if (ts.isArrayLiteralExpression(value)) return value.elements.flatMap(entriesOf);
    if (!ts.isObjectLiteralExpression(value)) return [];
    return value.properties.flatMap((property): [string, ts.Node][] => {
      if (ts.isSpreadAssignment(property)) return entriesOf(property.expression);
      if (ts.isComputedPropertyName(property.name)) return [];
      const given = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      return [[property.name.text, given]];
    });
  });
}

/** What an expression may come to, through casts, conditions and the variables in its scope. */
function valuesOf(node: ts.Node): ts.Node[] {
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isSpreadElement(node)
  )
    return valuesOf(node.expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(valuesOf);
  if (ts.isBinaryExpression(node)) return valuesOf(node.right);
  const initializer = ts.isIdentifier(node) && initializerOf(node);
  return initializer ? valuesOf(initializer) : [node];
}

function initializerOf(name: ts.Identifier): ts.Node | undefined {
  for (let scope = name.parent as ts.Node | undefined; scope; scope = scope.parent) {
    if (!ts.isBlock(scope) && !ts.isSourceFile(scope)) continue;
    const found = scope.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => [...declarationList.declarations])
      .find((declared) => declared.end <= name.pos && declared.name.getText() === name.text);
    if (found) return found.initializer;
  }
  return undefined;
}
