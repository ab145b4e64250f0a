// The OpenAPI description, as a page.
import { get } from "./api.js";
import { make, table } from "./dom.js";

function typeOf(schema = {}) {
  if (schema.$ref) return schema.$ref.split("/").pop();
  if (schema.enum) return schema.enum.join(" | ");
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(" | ");
  if (schema.prefixItems) return `[${schema.prefixItems.map(typeOf).join(", ")}]`;
  if (schema.additionalProperties?.type || schema.additionalProperties?.$ref) return `{name: ${typeOf(schema.additionalProperties)}}`;
  return schema.items ? `${typeOf(schema.items)}[]` : (schema.type ?? "any");
}

const prose = (text = "") => make("p", {}, ...text.split("`").map((part, index) => (index % 2 ? make("code", {}, part) : part)));
const bodyType = (part) => typeOf(Object.values(part.content ?? {})[0]?.schema);

function route(path, method, about) {
  const rows = (about.parameters ?? []).map((one) => [one.name, typeOf(one.schema), one.required ? "required" : String(one.schema.default ?? "")]);
  if (about.requestBody) rows.push(["the body", bodyType(about.requestBody), "required"]);
  const answers = Object.entries(about.responses).map(([status, one]) => `${status}: ${status < 300 ? bodyType(one) : one.description}`);
  return [
    make("h3", {}, make("code", {}, `${method.toUpperCase()} ${path}`)),
    prose(about.description),
    rows.length ? table(["parameter", "type", "default"], rows) : "",
    make("p", { class: "note" }, answers.join(" · ")),
  ];
}

const api = await get("/openapi.json");
const types = Object.entries(api.components.schemas).filter(([name]) => !name.includes("ValidationError"));
document.querySelector("main").append(
  make("h2", {}, "Routes"),
  make("p", {}, "A refusal is JSON, with its cause in ", make("code", {}, "detail"), "."),
  ...Object.entries(api.paths).flatMap(([path, methods]) => Object.entries(methods).flatMap((entry) => route(path, ...entry))),
  make("h2", {}, "Types"),
  ...types.flatMap(([name, schema]) => [
    make("h3", {}, name),
    prose(schema.description),
    table(["field", "type"], Object.entries(schema.properties).map(([field, type]) => [field, typeOf(type)])),
  ]),
);
