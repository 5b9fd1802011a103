/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { IsoDateTime, Uuid } from 'trellis-gateway/wire';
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

export type PersonFragment = { userId: Uuid, firstNames: string | null, lastNames: string };

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = { me: { userId: Uuid, firstNames: string | null, lastNames: string } | null };

export type LoginMutationVariables = Exact<{
  email: string;
  password: string;
}>;


export type LoginMutation = { login: { user: { userId: Uuid } } };

export type RegisterMutationVariables = Exact<{
  email: string;
  password: string;
  lastNames: string;
  firstNames?: string | null | undefined;
}>;


export type RegisterMutation = { register: { user: { userId: Uuid } } };

export type LogoutMutationVariables = Exact<{ [key: string]: never; }>;


export type LogoutMutation = { logout: boolean };

export type ContentItemFragment = { contentId: Uuid, name: string, type: ContentType, visibility: Visibility, createdAt: IsoDateTime, owner: { userId: Uuid, firstNames: string | null, lastNames: string }, parent: { name: string } | null };

export type ContentPageFragment = { totalCount: number, pageInfo: { hasNextPage: boolean, endCursor: string | null }, nodes: Array<{ contentId: Uuid, name: string, type: ContentType, visibility: Visibility, createdAt: IsoDateTime, owner: { userId: Uuid, firstNames: string | null, lastNames: string }, parent: { name: string } | null }> };

export type PublicContentQueryVariables = Exact<{
  first: number;
  after?: string | null | undefined;
}>;


export type PublicContentQuery = { contents: { totalCount: number, pageInfo: { hasNextPage: boolean, endCursor: string | null }, nodes: Array<{ contentId: Uuid, name: string, type: ContentType, visibility: Visibility, createdAt: IsoDateTime, owner: { userId: Uuid, firstNames: string | null, lastNames: string }, parent: { name: string } | null }> } };

export type MyContentQueryVariables = Exact<{
  first: number;
  after?: string | null | undefined;
}>;


export type MyContentQuery = { myContents: { totalCount: number, pageInfo: { hasNextPage: boolean, endCursor: string | null }, nodes: Array<{ contentId: Uuid, name: string, type: ContentType, visibility: Visibility, createdAt: IsoDateTime, owner: { userId: Uuid, firstNames: string | null, lastNames: string }, parent: { name: string } | null }> } };

export type CreateDocumentMutationVariables = Exact<{
  name: string;
}>;


export type CreateDocumentMutation = { createContent: { contentId: Uuid, name: string } };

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