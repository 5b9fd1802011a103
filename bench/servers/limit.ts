// The limit: no GraphQL at all. PostgreSQL builds each answer with one prepared statement.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import pg from "pg";

const id = (column: string): string => `encode(${column}, 'hex')::uuid`;
const content = (c: string): string =>
  `'contentId', ${id(`${c}.content_id`)}, 'name', ${c}.name, 'views', ${c}.views,
   'createdAt', to_char(${c}.created_at, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
const user = `'userId', ${id("u.user_id")}, 'name', u.name, 'email', u.email`;

const STATEMENTS: Record<string, string> = {
  one: `SELECT json_build_object('content', json_build_object(${content("c")}))::text FROM contents c WHERE content_id = $1`,
  list: `SELECT json_build_object('contents', ARRAY(
    SELECT json_build_object(${content("c")}, 'owner', json_build_object(${user}))
    FROM contents c JOIN users u ON u.user_id = c.owner_id ORDER BY content_id LIMIT 50))::text`,
  nested: `SELECT json_build_object('users', ARRAY(
    SELECT json_build_object(${user}, 'contents', ARRAY(
      SELECT json_build_object(${content("c")}, 'children', ARRAY(
        SELECT json_build_object(${content("d")}) FROM contents d WHERE d.parent_id = c.content_id ORDER BY content_id LIMIT 5))
      FROM contents c WHERE c.owner_id = u.user_id ORDER BY content_id LIMIT 10))
    FROM users u ORDER BY user_id LIMIT 20))::text`,
};

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

async function answer(body: unknown): Promise<string> {
  const { operationName: name, variables } = body as {
    operationName: string;
    variables: { id?: string };
  };
  const values = variables.id ? [`\\x${variables.id.replaceAll("-", "")}`] : [];
  const { rows } = await pool.query<[string]>({
    name,
    text: STATEMENTS[name]!,
    values,
    rowMode: "array",
  });
  return `{"data":${rows[0]![0]}}`;
}

createServer((request, response) => {
  json(request)
    .then(answer)
    .then(
      (text) => response.setHeader("content-type", "application/json").end(text),
      (error: unknown) => response.writeHead(500).end(String(error)),
    );
}).listen(Number(process.env.PORT), "127.0.0.1");
