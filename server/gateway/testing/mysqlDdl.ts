import type { Datamodel } from "../model/datamodel/Datamodel.ts";
import { parseSchema } from "../model/datamodel/parseSchema.ts";

const DEFAULT_TYPES = {
  String: "VARCHAR(191)",
  Int: "INT",
  BigInt: "BIGINT",
  Float: "DOUBLE",
  Decimal: "DECIMAL(65, 30)",
  Boolean: "BOOLEAN",
  DateTime: "DATETIME(3)",
  Json: "JSON",
  Bytes: "LONGBLOB",
};
const ACTIONS = {
  Cascade: "CASCADE",
  SetNull: "SET NULL",
  Restrict: "RESTRICT",
  NoAction: "NO ACTION",
};

/** The tables that Prisma would create. Its WebAssembly engine does this for the others, but not MySQL. */
export function mysqlDdl(datamodel: Datamodel) {
  const parsed = parseSchema(datamodel.files);
  const hasForeignKeys = !datamodel.files.some(({ text }) =>
    /relationMode\s*=\s*"prisma"/.test(text),
  );
  const list = (columns) => columns.map(({ dbName }) => `\`${dbName}\``).join(", ");
  const tables = [];
  const constraints = [];

  for (const { name, fields } of parsed.models) {
    const model = datamodel.models.get(name);
    if (model.isView) continue;
    const table = model.table.name;
    const fieldOf = ({ name }) => fields.find((field) => field.name === name);
    const lines = model.columns.map(
      (column) =>
        `\`${column.dbName}\` ${typeOf(column)} ${column.isRequired ? "NOT NULL" : "NULL"} ${defaultOf(column, fieldOf(column))}`,
    );
    for (const index of parsed.indexes.filter(
      (index) => index.model === name && index.type !== "fulltext",
    )) {
      const columns = index.fields.map((field) => model.fields.get(field.name));
      const parts = columns.map(
        (column, i) =>
          list([column]) + (index.fields[i].length ? `(${index.fields[i].length})` : ""),
      );
      const stem = [table, ...columns.map(({ dbName }) => dbName)].join("_").slice(0, 60);
      const kind = {
        id: "PRIMARY KEY",
        unique: `UNIQUE KEY \`${index.dbName ?? `${stem}_key`}\``,
        normal: "KEY",
      };
      lines.push(`${kind[index.type]} (${parts.join(", ")})`);
    }
    tables.push(create(table, lines));

    for (const relation of model.relations) {
      const { near, far, target, joinTable } = relation;
      if (relation.holdsForeignKey && hasForeignKeys) {
        const onDelete =
          fieldOf(relation).relationOnDelete ??
          (relation.near.some((column) => column.isRequired) ? "Restrict" : "SetNull");
        constraints.push(
          `ALTER TABLE \`${table}\` ADD FOREIGN KEY (${list(near)}) REFERENCES \`${target.table.name}\` (${list(far)}) ON DELETE ${ACTIONS[onDelete]} ON UPDATE CASCADE`,
        );
      }
      if (joinTable?.near === "A") {
        tables.push(
          create(joinTable.name, [
            `A ${typeOf(near[0])} NOT NULL`,
            `B ${typeOf(far[0])} NOT NULL`,
            "UNIQUE KEY (A, B)",
            "KEY (B)",
          ]),
        );
      }
      if (joinTable && hasForeignKeys) {
        constraints.push(
          `ALTER TABLE \`${joinTable.name}\` ADD FOREIGN KEY (${joinTable.near}) REFERENCES \`${table}\` (${list(near)}) ON DELETE CASCADE ON UPDATE CASCADE`,
        );
      }
    }
  }
  return [...tables, ...constraints];
}

function create(table, lines) {
  return `CREATE TABLE \`${table}\` (${lines.join(", ")}) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci`;
}

function typeOf({ native, prismaType, enum: type }) {
  if (type) return `ENUM(${type.values.map(({ dbName }) => `'${dbName}'`).join(", ")})`;
  if (!native) return DEFAULT_TYPES[prismaType];
  const size = native.args.length > 0 ? `(${native.args.join(", ")})` : "";
  return native.name.replace(/^Unsigned(\w+)$/, "$1 UNSIGNED") + size;
}

/** Only the defaults that plain SQL in a test is likely to lean on. Prisma Client supplies the rest. */
function defaultOf(column, { default: value }) {
  if (value?.name === "autoincrement") return "AUTO_INCREMENT";
  if (value?.name === "now")
    return `DEFAULT CURRENT_TIMESTAMP(${column.native ? (column.native.args[0] ?? 0) : 3})`;
  if (value === undefined || typeof value === "object") return "";
  const stored = column.enum?.values.find(({ name }) => name === value).dbName ?? value;
  if (column.scalar === "DateTime")
    return `DEFAULT '${new Date(stored).toISOString().slice(0, -1)}'`;
  return `DEFAULT ${typeof stored === "string" ? `'${stored.replaceAll("'", "''")}'` : stored}`;
}
