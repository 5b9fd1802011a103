/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { IsoDateTime, Uuid } from 'trellis-gateway/wire';
import * as $wire from 'trellis-gateway/wire';
import { gql } from 'urql';
import * as Urql from 'urql';
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
/** What an item is, which decides what it can hold. */
export type ContentType =
  /** Holds anything. */
  | 'folder'
  /** A bank from which an attempt draws. Holds documents. */
  | 'select'
  /** A problem set. Holds documents and selects. */
  | 'sequence'
  /** A document. Holds nothing. */
  | 'singleDoc';

/** Who can read an item, beside its owner. */
export type Visibility =
  /** No one. */
  | 'private'
  /** Everyone. */
  | 'public'
  /** Whoever has its id. It is in no list, search or count. */
  | 'unlisted';

export type PersonFragment = {
  userId: Uuid,
  firstNames: string | null,
  lastNames: string
};

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = {
  /** The viewer. With none, the error is `UNAUTHORIZED`. */
  me: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null
};

export type LoginMutationVariables = Exact<{
  email: string;
  password: string;
}>;


export type LoginMutation = {
  /** Signs in. The address's case and surrounding spaces do not matter. */
  login: {
    user: {
      userId: Uuid
    }
  }
};

export type RegisterMutationVariables = Exact<{
  email: string;
  password: string;
  lastNames: string;
  firstNames?: string | null | undefined;
}>;


export type RegisterMutation = {
  /** Creates an account and signs in to it. */
  register: {
    user: {
      userId: Uuid
    }
  }
};

export type LogoutMutationVariables = Exact<{ [key: string]: never; }>;


export type LogoutMutation = {
  /** Revokes the token of this request. False if it had no valid one. */
  logout: boolean
};

export type ContentItemFragment = {
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  owner: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
  parent: {
    name: string
  } | null
};

export type ContentPageFragment = {
  totalCount: number,
  pageInfo: {
    hasNextPage: boolean,
    endCursor: string | null
  },
  nodes: Array<{
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    owner: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
    parent: {
      name: string
    } | null
  }>
};

export type PublicContentQueryVariables = Exact<{
  first: number;
  after?: string | null | undefined;
}>;


export type PublicContentQuery = {
  /** A document, or something that holds documents. */
  contents: {
    totalCount: number,
    pageInfo: {
      hasNextPage: boolean,
      endCursor: string | null
    },
    nodes: Array<{
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
      parent: {
        name: string
      } | null
    }>
  }
};

export type MyContentQueryVariables = Exact<{
  first: number;
  after?: string | null | undefined;
}>;


export type MyContentQuery = {
  /** What the viewer owns, at any depth. */
  myContents: {
    totalCount: number,
    pageInfo: {
      hasNextPage: boolean,
      endCursor: string | null
    },
    nodes: Array<{
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
      parent: {
        name: string
      } | null
    }>
  }
};

export type CreateDocumentMutationVariables = Exact<{
  name: string;
}>;


export type CreateDocumentMutation = {
  /** Creates an item. It is as visible as its parent, and private without one. */
  createContent: {
    contentId: Uuid,
    name: string
  }
};

type $Check = (value: unknown) => boolean;
const listOf = (check: $Check): $Check => (value) =>
  Array.isArray(value) && Array.from(value).every((item) => check(item));
const nullOr = (check: $Check): $Check => (value) => value === null || check(value);
const objectOf = (fields: { [key: string]: $Check }): $Check => (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value) &&
  Object.entries(fields).every(([key, check]) => check((value as { [key: string]: unknown })[key]));
const ofType = (type: string): $Check => (value) => typeof value === type;
const oneOf = (...values: unknown[]): $Check => (value) => values.includes(value);

/** Whether a value fits the enum ContentType. */
export function isContentType(value: unknown): value is ContentType {
  return oneOf("folder", "select", "sequence", "singleDoc")(value);
}

/** Whether a value fits the enum Visibility. */
export function isVisibility(value: unknown): value is Visibility {
  return oneOf("private", "public", "unlisted")(value);
}

/** Whether a value fits the fragment Person. */
export function isPerson(value: unknown): value is PersonFragment {
  return objectOf({
    userId: $wire.isUuid,
    firstNames: nullOr(ofType("string")),
    lastNames: ofType("string"),
  })(value);
}

/** Whether a value fits the fragment ContentItem. */
export function isContentItem(value: unknown): value is ContentItemFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    owner: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    parent: nullOr(objectOf({
      name: ofType("string"),
    })),
  })(value);
}

/** Whether a value fits the fragment ContentPage. */
export function isContentPage(value: unknown): value is ContentPageFragment {
  return objectOf({
    totalCount: Number.isInteger,
    pageInfo: objectOf({
      hasNextPage: ofType("boolean"),
      endCursor: nullOr(ofType("string")),
    }),
    nodes: listOf(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
      type: oneOf("folder", "select", "sequence", "singleDoc"),
      visibility: oneOf("private", "public", "unlisted"),
      createdAt: $wire.isIsoDateTime,
      owner: objectOf({
        userId: $wire.isUuid,
        firstNames: nullOr(ofType("string")),
        lastNames: ofType("string"),
      }),
      parent: nullOr(objectOf({
        name: ofType("string"),
      })),
    })),
  })(value);
}

export const PersonFragmentDoc = gql`
    fragment Person on User {
  userId
  firstNames
  lastNames
}
    `;
export const ContentItemFragmentDoc = gql`
    fragment ContentItem on Content {
  contentId
  name
  type
  visibility
  createdAt
  owner {
    ...Person
  }
  parent {
    name
  }
}
    ${PersonFragmentDoc}`;
export const ContentPageFragmentDoc = gql`
    fragment ContentPage on ContentConnection {
  totalCount
  pageInfo {
    hasNextPage
    endCursor
  }
  nodes {
    ...ContentItem
  }
}
    ${ContentItemFragmentDoc}`;
export const MeDocument = gql`
    query Me {
  me {
    ...Person
  }
}
    ${PersonFragmentDoc}`;

export function useMeQuery(options?: Omit<Urql.UseQueryArgs<MeQueryVariables>, 'query'>) {
  return Urql.useQuery<MeQuery, MeQueryVariables>({ query: MeDocument, ...options });
};
export const LoginDocument = gql`
    mutation Login($email: String!, $password: String!) {
  login(email: $email, password: $password) {
    user {
      userId
    }
  }
}
    `;

export function useLoginMutation() {
  return Urql.useMutation<LoginMutation, LoginMutationVariables>(LoginDocument);
};
export const RegisterDocument = gql`
    mutation Register($email: String!, $password: String!, $lastNames: String!, $firstNames: String) {
  register(
    email: $email
    password: $password
    lastNames: $lastNames
    firstNames: $firstNames
  ) {
    user {
      userId
    }
  }
}
    `;

export function useRegisterMutation() {
  return Urql.useMutation<RegisterMutation, RegisterMutationVariables>(RegisterDocument);
};
export const LogoutDocument = gql`
    mutation Logout {
  logout
}
    `;

export function useLogoutMutation() {
  return Urql.useMutation<LogoutMutation, LogoutMutationVariables>(LogoutDocument);
};
export const PublicContentDocument = gql`
    query PublicContent($first: Int!, $after: String) {
  contents(
    where: {visibility: {equals: public}}
    orderBy: [{createdAt: desc}, {contentId: desc}]
    first: $first
    after: $after
  ) {
    ...ContentPage
  }
}
    ${ContentPageFragmentDoc}`;

export function usePublicContentQuery(options: Omit<Urql.UseQueryArgs<PublicContentQueryVariables>, 'query'>) {
  return Urql.useQuery<PublicContentQuery, PublicContentQueryVariables>({ query: PublicContentDocument, ...options });
};
export const MyContentDocument = gql`
    query MyContent($first: Int!, $after: String) {
  myContents(
    orderBy: [{createdAt: desc}, {contentId: desc}]
    first: $first
    after: $after
  ) {
    ...ContentPage
  }
}
    ${ContentPageFragmentDoc}`;

export function useMyContentQuery(options: Omit<Urql.UseQueryArgs<MyContentQueryVariables>, 'query'>) {
  return Urql.useQuery<MyContentQuery, MyContentQueryVariables>({ query: MyContentDocument, ...options });
};
export const CreateDocumentDocument = gql`
    mutation CreateDocument($name: String!) {
  createContent(type: singleDoc, name: $name) {
    contentId
    name
  }
}
    `;

export function useCreateDocumentMutation() {
  return Urql.useMutation<CreateDocumentMutation, CreateDocumentMutationVariables>(CreateDocumentDocument);
};