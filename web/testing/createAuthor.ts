const REGISTER = `mutation ($email: String!, $password: String!, $lastNames: String!) {
  register(email: $email, password: $password, firstNames: "Test", lastNames: $lastNames) { token }
}`;
const CREATE = `mutation ($type: ContentType!, $name: String!, $parentId: UUID) {
  createContent(type: $type, name: $name, parentId: $parentId) { contentId }
}`;
const SAVE = `mutation ($contentId: UUID!, $baseRevision: Int!, $body: String!) {
  saveDocument(contentId: $contentId, baseRevision: $baseRevision, body: $body, questions: []) { revision }
}`;
const PUBLISH = `mutation ($contentId: UUID!, $visibility: Visibility!) {
  setVisibility(contentId: $contentId, visibility: $visibility) { name }
}`;

/** A new account, named "Test …", and the means to arrange its content through the API. */
export async function createAuthor(app, lastNames) {
  const account = { email: `${lastNames.toLowerCase()}@example.com`, password: "a long password" };
  await (await app.api()).data(REGISTER, { ...account, lastNames });
  const api = await app.api(account);
  return {
    ...account,
    api,
    create: async (type, name, parentId = undefined) =>
      (await api.data(CREATE, { type, name, parentId })).createContent.contentId,
    save: (contentId, baseRevision, body) => api.data(SAVE, { contentId, baseRevision, body }),
    setVisibility: (contentId, visibility) => api.data(PUBLISH, { contentId, visibility }),
  };
}
