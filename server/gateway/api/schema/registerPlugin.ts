import SchemaBuilder from "@pothos/core";

/**
 * Registers a Pothos plug-in. The registry is shared by the whole process, so the name must be one
 * of the gateway's own. Only a builder that lists the name gets the plug-in.
 */
export function registerPlugin(name: `trellis${string}`, plugin: object): void {
  const { allowPluginReRegistration } = SchemaBuilder;
  // A config may load a second copy of this package, beside the one copy of Pothos.
  SchemaBuilder.allowPluginReRegistration = true;
  SchemaBuilder.registerPlugin(name as never, plugin as never);
  SchemaBuilder.allowPluginReRegistration = allowPluginReRegistration;
}
