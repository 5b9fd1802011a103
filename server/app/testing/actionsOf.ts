import { readFileSync } from "node:fs";
import { buildSchema, getNamedType, isLeafType } from "graphql";

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));
const MUTATIONS = buildSchema(String(read("schema.graphql")))
  .getMutationType()
  .getFields();

export const PNG = read("prisma/demo/tangent.png");
export const CHOICE = {
  kind: "choice",
  prompt: "Which?",
  choices: ["a", "b", "c"],
  correctChoice: 1,
};
export const NUMBER = { kind: "number", prompt: "How much?", correctNumber: 1, tolerance: 0.1 };

/** One mutation, with its arguments as variables. */
export function mutation(name, args = {}, selection = "__typename") {
  const field = MUTATIONS[name];
  const given = field.args.filter((arg) => arg.name in args);
  const list = (print) => (given.length > 0 ? `(${given.map(print).join(", ")})` : "");
  return `mutation ${list((arg) => `$${arg.name}: ${arg.type}`)} {
    ${name}${list((arg) => `${arg.name}: $${arg.name}`)}
    ${isLeafType(getNamedType(field.type)) ? "" : `{ ${selection} }`}
  }`;
}

/** What tests have a client do, each through the API. */
export function actionsOf(client) {
  /** The result of a mutation that must succeed. */
  const does = async (name, args, selection) =>
    (await client.data(mutation(name, args, selection), args))[name];

  /** The error of one that must fail. */
  const fails = (name, args) => client.error(mutation(name, args), args);

  /** "OK", or the error's code. */
  const tries = async (name, args) =>
    (await client.send(mutation(name, args), args)).errors?.[0].extensions.code ?? "OK";

  /** Returns the new item's id. With `body` or `questions` it is a document, and is saved once. */
  async function creates({ visibility, body, questions, ...args } = {}) {
    const isSaved = body !== undefined || questions !== undefined;
    const item = { type: isSaved ? "singleDoc" : "folder", name: "Item", ...args };
    const { contentId } = await does("createContent", item, "contentId");
    if (visibility) await does("setVisibility", { contentId, visibility });
    if (isSaved) {
      const draft = { body: body ?? "", questions: questions ?? [] };
      await does("saveDocument", { contentId, baseRevision: 0, ...draft });
    }
    return contentId;
  }

  const reads = async (contentId, selection = "name") =>
    (await client.data(`{ content(contentId: "${contentId}") { ${selection} } }`)).content;

  async function uploads(contentId, file = new File([PNG], "tangent.png")) {
    const variables = { contentId, file: null };
    const query = mutation("uploadImage", variables, "imageId mimeType sizeBytes");
    const body = new FormData();
    body.set("operations", JSON.stringify({ query, variables }));
    body.set("map", JSON.stringify({ 0: ["variables.file"] }));
    body.set("0", file);
    const { data, errors } = await (
      await client.fetch("/graphql", { method: "POST", body })
    ).json();
    return data?.uploadImage ?? { message: errors[0].message, ...errors[0].extensions };
  }

  return { does, fails, tries, creates, reads, uploads };
}
