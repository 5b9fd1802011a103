import { SetupError } from "../../errors/SetupError.ts";
import type { Config, ModelSettings } from "../config/Config.ts";
import {
  type Column,
  type Datamodel,
  type Field,
  type Model,
  nameOf,
  type Relation,
} from "../datamodel/Datamodel.ts";
import type { ExtraRules } from "./ExtraRules.ts";
import { looksSecret } from "./looksSecret.ts";
import type { FieldPolicy, ModelPolicy, Policies } from "./Policies.ts";
import { allOf, type Rule } from "./Rule.ts";

type FieldAction = "read" | "create" | "update";
/** The rules that the config gives for a field itself. */
type Stated = (field: Field, action: FieldAction | "afterUpdate") => Rule | undefined;
type Narrowing = (field: Field, action: FieldAction) => Rule | undefined;

/**
 * Turns the config's rules, and those that features add, into the policy of every model and field.
 */
export function buildPolicies(datamodel: Datamodel, config: Config, extra: ExtraRules): Policies {
  const settingsOf = new Map(Object.entries(config.models));
  const statedRules = new Map<Field, Partial<Record<FieldAction | "afterUpdate", Rule>>>();
  for (const [name, settings] of settingsOf) {
    const model = datamodel.models.get(name)!;
    for (const [field, rules] of Object.entries(settings.fieldRules)) {
      const parse = (action: "read" | "create"): Rule | undefined =>
        toRule(model, `fieldRules.${field}.${action}`, rules[action]);
      const [before, after] = toUpdateRules(model, `fieldRules.${field}.update`, rules.update);
      statedRules.set(model.fields.get(field)!, {
        read: parse("read"),
        create: parse("create"),
        update: after === false ? false : before,
        afterUpdate: after,
      });
    }
  }
  const stated: Stated = (field, action) => statedRules.get(field)?.[action];

  const models = new Map<Model, ModelPolicy>();
  const fields = new Map<Field, FieldPolicy>();
  for (const model of datamodel.models.values()) {
    const settings = settingsOf.get(model.name);
    for (const field of model.fields.values()) {
      fields.set(field, fieldPolicy(field, settingsOf, stated, extra));
    }
    for (const column of model.computed ?? []) {
      const read = allOf(...column.expression!.reads.map((other) => fields.get(other)!.read));
      const closed = { isInput: false, create: false, update: false };
      fields.set(column, { ...fields.get(column)!, ...closed, isListed: true, read });
    }
    const isPublic = (column: Column): boolean =>
      column.isRequired && fields.get(column)!.isListed && fields.get(column)!.read === true;
    const publicKey = model.uniqueKeys.find(({ columns }) => columns.every(isPublic))?.columns;
    models.set(model, { ...modelRules(model, settings, extra), publicKey });
    if (settings) refuseUnnamedSecrets(model, settings, stated);
  }
  return { model: (model) => models.get(model)!, field: (field) => fields.get(field)! };
}

function toRule(model: Model, key: string, rule: ModelSettings["read"]): Rule | undefined {
  if (typeof rule !== "function") return rule;
  return [
    { name: `config.models.${model.name}.${key}`, model, evaluate: (viewer) => rule(viewer) },
  ];
}

/** The update rules for the row before and after. A single rule serves as both. */
function toUpdateRules(
  model: Model,
  key: string,
  rule: ModelSettings["update"],
): (Rule | undefined)[] {
  if (typeof rule === "object")
    return (["before", "after"] as const).map((when) =>
      toRule(model, `${key}.${when}`, rule[when]),
    );
  const both = toRule(model, key, rule);
  return [both, both];
}

type ModelRules = Omit<ModelPolicy, "publicKey">;

function modelRules(
  model: Model,
  settings: ModelSettings | undefined,
  extra: ExtraRules,
): ModelRules {
  const rule = (action: "read" | "readByKey" | "create" | "delete"): Rule =>
    allOf(toRule(model, action, settings?.[action]) ?? false, extra.model(model, action));
  const [before = false, after = false] = toUpdateRules(model, "update", settings?.update);
  const policy: ModelRules = {
    read: rule("read"),
    readByKey: rule("readByKey"),
    create: rule("create"),
    update: allOf(before, after !== false, extra.model(model, "update")),
    afterUpdate: after,
    delete: rule("delete"),
    mutations: settings?.mutations ?? [],
  };
  const fault = (message: string): SetupError =>
    new SetupError(`config.models.${model.name}: ${message}`);
  if (model.isView && (policy.create || policy.update || policy.delete)) {
    throw fault(`${model.name} is a view, and views are read-only.`);
  }
  if ((policy.update || policy.delete) && !policy.read && !policy.readByKey) {
    throw fault("update and delete reach only the rows that a viewer may read. Add a read rule.");
  }
  return policy;
}

function fieldPolicy(
  field: Field,
  settingsOf: ReadonlyMap<string, ModelSettings>,
  stated: Stated,
  extra: ExtraRules,
): FieldPolicy {
  const settings = settingsOf.get(field.model.name);
  const farSettings = field.kind === "relation" ? settingsOf.get(field.target.name) : undefined;
  const { only, except = [] } = settings?.fields ?? { only: [] };
  const isListed = only ? only.includes(field.name) : !except.includes(field.name);
  const ownSetting = <V>(record: Record<string, V> = {}): V | undefined =>
    Object.hasOwn(record, field.name) ? record[field.name] : undefined;
  const supplied = ownSetting(settings?.fill);
  const fill = typeof supplied === "function" ? supplied : undefined;

  const isWritable = isListed && (settings?.writable?.includes(field.name) ?? true);
  const unstated = { read: isListed, create: isWritable || !!fill, update: isWritable && !fill };
  // A scope narrows as a stated rule does, but never opens an unlisted field.
  const narrowing: Narrowing = (field, action) =>
    allOf(stated(field, action), extra.field(field, action));
  const rule = (action: FieldAction): Rule =>
    allOf(
      stated(field, action) ?? unstated[action],
      ...[field, ...twinsOf(field, action)].map((twin) => narrowing(twin, action)),
    );
  const isLocked = (field: Field): boolean => isLockedBy(settings, field, "update", stated);
  const farEnd = (action: "create" | "update"): Rule =>
    field.kind === "relation" && field.opposite
      ? allOf(
          narrowing(field.opposite, action),
          !isLockedBy(farSettings, field.opposite, action, stated),
        )
      : true;
  return {
    isListed,
    isInput: isListed && isAmongInputs(field, settings),
    takesLinks: field.kind === "relation" && isFarEndAmongInputs(field, farSettings),
    read: rule("read"),
    create: rule("create"),
    update: allOf(rule("update"), !isFilledRelation(field, settings, stated)),
    afterUpdate: allOf(
      ...[field, ...twinsOf(field, "update")].map((twin) => stated(twin, "afterUpdate")),
    ),
    reach: field.kind === "relation" ? reachOf(field, narrowing) : true,
    readsThrough: settings?.readThrough.includes(field.name) ?? false,
    relink: farEnd("update"),
    linkNew: allOf(farEnd("create"), farEnd("update")),
    updateByLink:
      field.kind === "column"
        ? allOf(
            ...usersOf(field).map((relation) => narrowing(relation, "update")),
            !isLocked(field) || !usersOf(field).some(isLocked),
          )
        : true,
    refer: referRule(field, ownSetting(settings?.fieldRules)?.refer, farSettings),
    validate: ownSetting(settings?.validate),
    fill,
    defaultValue: typeof supplied === "object" ? supplied.default : undefined,
  };
}

function referRule(
  field: Field,
  rule: ModelSettings["read"],
  farSettings: ModelSettings | undefined,
): Rule {
  if (rule === undefined) return false;
  const name = `config.models.${field.model.name}.fieldRules.${field.name}.refer`;
  if (field.kind === "column") {
    const [user] = usersOf(field);
    const hint = user ? ` Give the rule to ${nameOf(user)}.` : "";
    throw new SetupError(`${name}: ${nameOf(field)} is not a relation.${hint}`);
  }
  const { target, holdsForeignKey, joinTable } = field;
  if (!holdsForeignKey && !joinTable) {
    throw new SetupError(
      `${name}: ${target.name} holds the foreign key, so a link updates its row, which must be readable.`,
    );
  }
  if (rule === false && !farSettings?.read && !farSettings?.readByKey) {
    throw new SetupError(
      `${name}: ${target.name} is not served, so a foreign key may name any of its rows. ` +
        "Give a condition, or close the relation with  create: false, update: false",
    );
  }
  if (typeof rule === "boolean") return rule;
  return [{ name, model: target, evaluate: (viewer) => rule(viewer) }];
}

/** Whether a model's `writable` leaves a field out, and no rule of the field's own lets it in. */
function isLockedBy(
  settings: ModelSettings | undefined,
  field: Field,
  action: FieldAction,
  stated: Stated,
): boolean {
  const isLeftOut = settings?.writable?.includes(field.name) === false;
  return isLeftOut && stated(field, action) === undefined;
}

/**
 * Whether `inputs` includes a field. Excepting a relation or its foreign key excepts both, but not
 * a column that more relations share, such as a tenant's id.
 */
function isAmongInputs(field: Field, settings: ModelSettings | undefined): boolean {
  const { only, except = [] } = settings?.inputs ?? {};
  if (only) return only.includes(field.name);
  const twins = field.kind === "column" || field.holdsForeignKey ? twinsOf(field, "read") : [];
  return ![field, ...twins].some(({ name }) => except.includes(name));
}

function isFarEndAmongInputs(
  { holdsForeignKey, joinTable, opposite, far }: Relation,
  farSettings: ModelSettings | undefined,
): boolean {
  const isAmong = (field: Field): boolean => isAmongInputs(field, farSettings);
  if (holdsForeignKey) return true;
  if (joinTable) return !opposite || isAmong(opposite);
  return (!!opposite && isAmong(opposite)) || far.every(isAmong);
}

/**
 * The fields whose rules also apply to this one. A relation and its foreign key reveal the same
 * fact, so a rule on either holds for both.
 */
function twinsOf(field: Field, action: FieldAction): Field[] {
  if (field.kind === "relation") {
    if (action !== "read") return field.holdsForeignKey ? field.near : [];
    return field.near.flatMap((column) => [
      column,
      ...(field.holdsForeignKey ? twinsOf(column, action) : []),
    ]);
  }
  const users = usersOf(field);
  if (action !== "read") return users;
  // Hiding a relation hides only the columns of its foreign key that the fewest relations share, so
  // a tenant's id in that key stays readable.
  return users.filter(({ near }) => near.every((other) => usersOf(other).length >= users.length));
}

/** The relations whose foreign key includes a column. */
function usersOf(column: Column): Relation[] {
  return column.model.relations.filter((r) => r.holdsForeignKey && r.near.includes(column));
}

/**
 * A relation's reach: the read rules of the fields at its far end, which would hide the same link.
 */
function reachOf({ far, opposite, joinTable }: Relation, stated: Narrowing): Rule {
  const holders: Field[] =
    opposite && (opposite.holdsForeignKey || joinTable)
      ? [...far, opposite, ...twinsOf(opposite, "read")]
      : far;
  return allOf(...holders.map((field) => stated(field, "read")));
}

function isFilledRelation(
  field: Field,
  settings: ModelSettings | undefined,
  stated: Stated,
): boolean {
  const isLocked = (column: Column): boolean =>
    typeof settings?.fill[column.name] === "function" && stated(column, "update") === undefined;
  return field.kind === "relation" && field.holdsForeignKey && field.near.every(isLocked);
}

function refuseUnnamedSecrets(model: Model, { fields }: ModelSettings, stated: Stated): void {
  const unnamed = model.columns.filter(
    (column) =>
      fields.except &&
      !fields.except.includes(column.name) &&
      looksSecret(column) &&
      stated(column, "read") === undefined,
  );
  const faults = unnamed.map(
    (column) =>
      `${column.location}: ${nameOf(column)} looks secret, and the config would serve it.\n` +
      `Hide it with  fields: { except: ["${column.name}"] }  ` +
      `or serve it with  fieldRules: { ${column.name}: { read: true } }`,
  );
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
}
