import * as z from "zod";
import type { Operation } from "./operation.ts";

export interface ParamDoc {
  readonly name: string;
  readonly description: string;
  readonly required: boolean;
  /** The JSON Schema of what may be sent. */
  readonly schema: z.core.JSONSchema.JSONSchema;
}

/** An operation's parameters as its own schema describes them, for `--help` and OpenAPI. */
export function describeParams({ params }: Operation): ParamDoc[] {
  return Object.entries(params.shape).map(([name, type]: [string, z.ZodType]) => {
    const { $schema: _, description = "", ...schema } = z.toJSONSchema(type, { io: "input", unrepresentable: "any" });
    const absent = type.safeParse(undefined);
    // zod drops the default of a parameter that is converted from text.
    if (["number", "boolean"].includes(typeof absent.data)) schema.default = absent.data;
    return { name, description, required: !absent.success, schema };
  });
}

/** A parameter's name as a command-line flag. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
