// The OpenAPI description, as a page.
import { get } from "./api.js";
import { make, table } from "./dom.js";

function typeOf(schema = {}) {
  if (schema.$ref) return schema.$ref.split("/").pop();
  if (schema.format === "binary" || schema.contentMediaType) return "file";
  if (schema.enum) return schema.enum.join(" | ");
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(" | ");
  if (schema.prefixItems) return `[${schema.prefixItems.map(typeOf).join(", ")}]`;
  if (schema.additionalProperties?.type || schema.additionalProperties?.$ref) return `{name: ${typeOf(schema.additionalProperties)}}`;
  return schema.items ? `${typeOf(schema.items)}[]` : (schema.type ?? "any");
}

const spans = (text = "") => text.split("`").map((part, index) => (index % 2 ? make("code", {}, part) : part));
const prose = (text) => make("p", {}, ...spans(text));
const bodyType = (part) => typeOf(Object.values(part.content ?? {})[0]?.schema);
// The name of the type that lists a route's form fields, if it takes a form.
const formOf = (about) => about.requestBody?.content["multipart/form-data"] && bodyType(about.requestBody);

function fieldRow(name, schema, required, description = schema.description) {
  return [make("div", {}, name, make("div", { class: "note" }, ...spans(description))), typeOf(schema), required ? "required" : String(schema.default ?? "")];
}

function route(path, method, about) {
  const rows = (about.parameters ?? []).map((one) => fieldRow(one.name, one.schema, one.required, one.description));
  const form = api.components.schemas[formOf(about)];
  const fields = Object.entries(form?.properties ?? {}).map(([name, schema]) => fieldRow(name, schema, form.required?.includes(name)));
  if (about.requestBody && !form) rows.push(["the body", bodyType(about.requestBody), "required"]);
  const answers = Object.entries(about.responses).map(([status, one]) => `${status}: ${status < 300 ? bodyType(one) : one.description}`);
  return [
    make("h3", {}, make("code", {}, `${method.toUpperCase()} ${path}`)),
    prose(about.description),
    rows.length ? table(["parameter", "type", "default"], rows) : "",
    form ? table(["form field", "type", "default"], fields) : "",
    make("p", { class: "note" }, answers.join(" · ")),
  ];
}

const api = await get("/openapi.json");
const routes = Object.entries(api.paths).flatMap(([path, methods]) => Object.entries(methods).map((entry) => [path, ...entry]));
const forms = routes.map(([, , about]) => formOf(about));
const types = Object.entries(api.components.schemas).filter(([name]) => !name.includes("ValidationError") && !forms.includes(name));
document.querySelector("main").append(
  make("h2", {}, "Routes"),
  make("p", {}, "A refusal is JSON, with its cause in ", make("code", {}, "detail"), "."),
  ...routes.flatMap((entry) => route(...entry)),
  make("h2", {}, "Types"),
  ...types.flatMap(([name, schema]) => [
    make("h3", {}, name),
    prose(schema.description),
    table(["field", "type"], Object.entries(schema.properties).map(([field, type]) => [field, typeOf(type)])),
  ]),
);
