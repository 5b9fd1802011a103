/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { IsoDateTime, Uuid } from 'trellis-gateway/wire';
import * as $wire from 'trellis-gateway/wire';
import { gql } from 'urql';
import * as Urql from 'urql';
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
/** Conditions on a value. All must hold. */
export type BooleanFilter = {
  /** `null` matches a null. */
  equals?: boolean | null | undefined;
  in?: Array<boolean> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: boolean | null | undefined;
  notIn?: Array<boolean> | null | undefined;
};

/** Conditions on a list of related Content rows. */
export type ContentListRelationFilter = {
  /** None fails to match. */
  every?: ContentWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: ContentWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: ContentWhere | null | undefined;
};

/** Conditions on one related Content. */
export type ContentRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: ContentWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: ContentWhere | null | undefined;
};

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

/** Conditions on a value. All must hold. */
export type ContentTypeEnumFilter = {
  /** `null` matches a null. */
  equals?: ContentType | null | undefined;
  in?: Array<ContentType> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: ContentType | null | undefined;
  notIn?: Array<ContentType> | null | undefined;
};

/** Conditions on a Content. All must hold. */
export type ContentWhere = {
  /** All of these. */
  AND?: Array<ContentWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<ContentWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<ContentWhere> | null | undefined;
  children?: ContentListRelationFilter | null | undefined;
  contentId?: UUIDFilter | null | undefined;
  createdAt?: DateTimeFilter | null | undefined;
  name?: StringFilter | null | undefined;
  owner?: UserRelationFilter | null | undefined;
  ownerId?: UUIDFilter | null | undefined;
  parent?: ContentRelationFilter | null | undefined;
  type?: ContentTypeEnumFilter | null | undefined;
  updatedAt?: DateTimeFilter | null | undefined;
  visibility?: VisibilityEnumFilter | null | undefined;
};

/** Conditions on a value. All must hold. */
export type DateTimeFilter = {
  /** `null` matches a null. */
  equals?: IsoDateTime | null | undefined;
  gt?: IsoDateTime | null | undefined;
  gte?: IsoDateTime | null | undefined;
  in?: Array<IsoDateTime> | null | undefined;
  lt?: IsoDateTime | null | undefined;
  lte?: IsoDateTime | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: IsoDateTime | null | undefined;
  notIn?: Array<IsoDateTime> | null | undefined;
};

export type QueryMode =
  /** As the database compares text. */
  | 'default'
  /** Whatever the case. */
  | 'insensitive';

/** Conditions on a value. All must hold. */
export type StringFilter = {
  contains?: string | null | undefined;
  endsWith?: string | null | undefined;
  /** `null` matches a null. */
  equals?: string | null | undefined;
  gt?: string | null | undefined;
  gte?: string | null | undefined;
  in?: Array<string> | null | undefined;
  lt?: string | null | undefined;
  lte?: string | null | undefined;
  mode?: QueryMode | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: string | null | undefined;
  notIn?: Array<string> | null | undefined;
  startsWith?: string | null | undefined;
};

/** Conditions on a value. All must hold. */
export type UUIDFilter = {
  /** `null` matches a null. */
  equals?: Uuid | null | undefined;
  in?: Array<Uuid> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: Uuid | null | undefined;
  notIn?: Array<Uuid> | null | undefined;
};

/** Conditions on one related User. */
export type UserRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: UserWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: UserWhere | null | undefined;
};

/** Conditions on a User. All must hold. */
export type UserWhere = {
  /** All of these. */
  AND?: Array<UserWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<UserWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<UserWhere> | null | undefined;
  contents?: ContentListRelationFilter | null | undefined;
  email?: StringFilter | null | undefined;
  firstNames?: StringFilter | null | undefined;
  isAnonymous?: BooleanFilter | null | undefined;
  isAuthor?: BooleanFilter | null | undefined;
  isEditor?: BooleanFilter | null | undefined;
  lastNames?: StringFilter | null | undefined;
  userId?: UUIDFilter | null | undefined;
};

/** Who can read an item, beside its owner. */
export type Visibility =
  /** No one. */
  | 'private'
  /** Everyone. */
  | 'public'
  /** Whoever has its id. It is in no list, search or count. */
  | 'unlisted';

/** Conditions on a value. All must hold. */
export type VisibilityEnumFilter = {
  /** `null` matches a null. */
  equals?: Visibility | null | undefined;
  in?: Array<Visibility> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: Visibility | null | undefined;
  notIn?: Array<Visibility> | null | undefined;
};

export type PersonFragment = {
  userId: Uuid,
  firstNames: string | null,
  lastNames: string
};

export type ViewerFragment = {
  /** In lower case. Only the user can read it. */
  email: string | null,
  /** Whether this is a guest, who has not registered. */
  isAnonymous: boolean,
  /** Whether the user prefers the source editor. Only the user can read it. */
  isAuthor: boolean | null,
  /** Whether the user curates the library. Only the user can read it. */
  isEditor: boolean | null,
  userId: Uuid,
  firstNames: string | null,
  lastNames: string
};

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = {
  /** The viewer. With none, the error is `UNAUTHORIZED`. */
  me: {
    /** In lower case. Only the user can read it. */
    email: string | null,
    /** Whether this is a guest, who has not registered. */
    isAnonymous: boolean,
    /** Whether the user prefers the source editor. Only the user can read it. */
    isAuthor: boolean | null,
    /** Whether the user curates the library. Only the user can read it. */
    isEditor: boolean | null,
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
  createdAt: IsoDateTime
};

export type ContentCardFragment = {
  updatedAt: IsoDateTime,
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
    contentId: Uuid,
    name: string
  } | null
};

export type MyContentQueryVariables = Exact<{
  first: number;
  after?: string | null | undefined;
}>;


export type MyContentQuery = {
  /** What the viewer owns, at any depth. */
  myContents: {
    nodes: Array<{
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime
    }>
  }
};

export type ExploreQueryVariables = Exact<{
  where: ContentWhere;
  first: number;
  skip: number;
}>;


export type ExploreQuery = {
  /** A document, or something that holds documents. */
  contents: {
    totalCount: number,
    nodes: Array<{
      updatedAt: IsoDateTime,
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
        contentId: Uuid,
        name: string
      } | null
    }>
  }
};

type $Check = (value: unknown) => boolean;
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

/** Whether a value fits the enum QueryMode. */
export function isQueryMode(value: unknown): value is QueryMode {
  return oneOf("default", "insensitive")(value);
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

/** Whether a value fits the fragment Viewer. */
export function isViewer(value: unknown): value is ViewerFragment {
  return objectOf({
    userId: $wire.isUuid,
    firstNames: nullOr(ofType("string")),
    lastNames: ofType("string"),
    email: nullOr(ofType("string")),
    isAnonymous: ofType("boolean"),
    isAuthor: nullOr(ofType("boolean")),
    isEditor: nullOr(ofType("boolean")),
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
  })(value);
}

/** Whether a value fits the fragment ContentCard. */
export function isContentCard(value: unknown): value is ContentCardFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    updatedAt: $wire.isIsoDateTime,
    owner: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    parent: nullOr(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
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
export const ViewerFragmentDoc = gql`
    fragment Viewer on User {
  ...Person
  email
  isAnonymous
  isAuthor
  isEditor
}
    ${PersonFragmentDoc}`;
export const ContentItemFragmentDoc = gql`
    fragment ContentItem on Content {
  contentId
  name
  type
  visibility
  createdAt
}
    `;
export const ContentCardFragmentDoc = gql`
    fragment ContentCard on Content {
  ...ContentItem
  updatedAt
  owner {
    ...Person
  }
  parent {
    contentId
    name
  }
}
    ${ContentItemFragmentDoc}
${PersonFragmentDoc}`;
export const MeDocument = gql`
    query Me {
  me {
    ...Viewer
  }
}
    ${ViewerFragmentDoc}`;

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
export const MyContentDocument = gql`
    query MyContent($first: Int!, $after: String) {
  myContents(first: $first, after: $after) {
    nodes {
      ...ContentItem
    }
  }
}
    ${ContentItemFragmentDoc}`;

export function useMyContentQuery(options: Omit<Urql.UseQueryArgs<MyContentQueryVariables>, 'query'>) {
  return Urql.useQuery<MyContentQuery, MyContentQueryVariables>({ query: MyContentDocument, ...options });
};
export const ExploreDocument = gql`
    query Explore($where: ContentWhere!, $first: Int!, $skip: Int!) {
  contents(
    where: $where
    orderBy: [{updatedAt: desc}]
    first: $first
    skip: $skip
  ) {
    totalCount
    nodes {
      ...ContentCard
    }
  }
}
    ${ContentCardFragmentDoc}`;

export function useExploreQuery(options: Omit<Urql.UseQueryArgs<ExploreQueryVariables>, 'query'>) {
  return Urql.useQuery<ExploreQuery, ExploreQueryVariables>({ query: ExploreDocument, ...options });
};