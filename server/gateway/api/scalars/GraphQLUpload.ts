import { GraphQLScalarType } from "graphql";

function refuse(): never {
  throw new TypeError("An Upload must be a file, sent as a variable in a multipart request.");
}

export const GraphQLUpload = new GraphQLScalarType({
  name: "Upload",
  description: "A file, sent as a part of a multipart request. It is for inputs only.",
  specifiedByURL: "https://github.com/jaydenseric/graphql-multipart-request-spec",
  parseValue: (value) => (value instanceof File ? value : refuse()),
  parseLiteral: refuse,
  serialize: refuse,
});
