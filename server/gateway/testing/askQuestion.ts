import { delegateName } from "../data/store/createPrismaClient.ts";
import { hasMinAndMax, isNumeric } from "../model/tree/readTotals.ts";

/**
 * Puts a question from `arbitraries.ts` to a gateway. For each list that it covers (the root's, or
 * one a parent) this gives the totals and the pages. The longest list is walked to its end.
 */
export async function askQuestion(gateway, question, viewer = null) {
  const { datamodel, policies } = gateway.blueprint;
  const { via, where, orderBy, size, isBackward, by } = question;
  const model = datamodel.models.get(question.model);
  const listed = (fields) => fields.filter((field) => policies.field(field).isListed);
  const names = (columns) => listed(columns).map(({ name }) => name);
  const part = (fn, test) => {
    const columns = names(model.columns.filter(test));
    return columns.length > 0 ? `${fn} { ${columns} }` : "";
  };

  const relations = listed(question.withRelations ? model.relations : []).map(
    ({ name, target, isList }) =>
      isList ? `${name} { totalCount }` : `${name} { ${names(target.key)} }`,
  );
  const page = `nodes { ${names(model.columns)} ${relations} } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }`;
  const measures = `count ${part("sum", isNumeric)} ${part("avg", isNumeric)} ${part("min", hasMinAndMax)} ${part("max", hasMinAndMax)}`;
  const totals = `totalCount aggregate { ${measures} } groupBy(by: [${by}]) { key { ${by} } ${measures} }`;

  async function read(selection, variables) {
    const slice = isBackward ? "last: $size, before: $cursor" : "first: $size, after: $cursor";
    const list = (field) =>
      `list: ${field}(where: $where, orderBy: $orderBy, skip: $skip, ${slice}) { ${selection} }`;
    const plural = (name) => `${delegateName({ name })}s`;
    const body = via
      ? `parents: ${plural(via[0])} { nodes { ${list(via[1])} } }`
      : list(plural(model.name));
    const { data, errors } = await gateway.request(
      `query ($where: ${model.name}Where, $orderBy: [${model.name}OrderBy!], $size: Int, $skip: Int, $cursor: String) { ${body} }`,
      { where, orderBy, size, ...variables },
      viewer,
    );
    if (errors)
      throw new Error(JSON.stringify({ question, variables, errors, logs: gateway.logs }));
    return (data.parents?.nodes ?? [data]).map(({ list }) => list);
  }

  const lists = (await read(`${page} ${totals}`, { skip: question.skip })).map((list) => {
    if (list === null) return null;
    const { nodes, pageInfo, ...rest } = list;
    return { ...rest, pages: [{ nodes, pageInfo }], isWalked: false };
  });
  const counts = lists.map((list) => list?.totalCount ?? -1);
  const index = counts.indexOf(Math.max(...counts));
  const longest = lists[index];
  if (!longest) return lists;

  longest.isWalked = true;
  // A walk that goes in circles ends too, with more pages than there are rows.
  while (longest.pages.length <= longest.totalCount) {
    const { pageInfo } = longest.pages.at(-1);
    if (!(isBackward ? pageInfo.hasPreviousPage : pageInfo.hasNextPage)) break;
    const cursor = isBackward ? pageInfo.startCursor : pageInfo.endCursor;
    longest.pages.push((await read(page, { cursor }))[index]);
  }
  return lists;
}
