import type { Field, Model } from "../datamodel/Datamodel.ts";
import { allOf, type Rule } from "./Rule.ts";

/** Rules that a feature adds. They must hold wherever the config's own rules do. */
export interface ExtraRules {
  model(model: Model, action: "read" | "readByKey" | "create" | "update" | "delete"): Rule;
  field(field: Field, action: "read" | "create" | "update"): Rule;
}

export function allExtraRules(parts: readonly ExtraRules[]): ExtraRules {
  return {
    model: (model, action) => allOf(...parts.map((part) => part.model(model, action))),
    field: (field, action) => allOf(...parts.map((part) => part.field(field, action))),
  };
}
