// Answers each line of standard input, a JSON request, with a line of JSON.
//
//   {"parse": source}    {"tree": text} in the notation of js_notation.rs, or {"error": message}
//   {"outline": source}  {"tokens": spans, "functions": spans}

const acorn = require("/usr/share/nodejs/acorn");

// The fields of each kind of node, in the order in which they are written.
const FIELDS = {
  ArrayExpression: "elements",
  AssignmentExpression: "left operator right",
  BinaryExpression: "left operator right",
  BlockStatement: "body",
  BreakStatement: "label",
  CallExpression: "callee arguments",
  CatchClause: "param body",
  ConditionalExpression: "test consequent alternate",
  ContinueStatement: "label",
  DebuggerStatement: "",
  DoWhileStatement: "body test",
  EmptyStatement: "",
  ExpressionStatement: "expression",
  ForInStatement: "left right body",
  ForStatement: "init test update body",
  FunctionDeclaration: "id params body",
  FunctionExpression: "id params body",
  Identifier: "name",
  IfStatement: "test consequent alternate",
  LabeledStatement: "label body",
  Literal: "value",
  MemberExpression: "object computed property",
  NewExpression: "callee arguments",
  ObjectExpression: "properties",
  ParenthesizedExpression: "expression",
  Property: "kind key value",
  ReturnStatement: "argument",
  SwitchCase: "test consequent",
  SwitchStatement: "discriminant cases",
  ThisExpression: "",
  ThrowStatement: "argument",
  TryStatement: "block handler finalizer",
  UnaryExpression: "operator argument",
  UpdateExpression: "prefix operator argument",
  VariableDeclaration: "declarations",
  VariableDeclarator: "id init",
  WhileStatement: "test body",
  WithStatement: "object body",
};

// Acorn counts UTF-16 code units. This gives the byte offset of each.
function byteOffsets(source) {
  const offsets = [0];
  for (const character of source) {
    const end = offsets.at(-1) + Buffer.byteLength(character);
    offsets.push(...Array(character.length).fill(end));
  }
  return offsets;
}

function literal({ value, regex }) {
  if (regex) return `/${regex.pattern}/${regex.flags}`;
  if (typeof value == "string") return value.split("").map((unit) => unit.charCodeAt(0));
  if (typeof value == "number") return `#${new BigUint64Array(Float64Array.of(value).buffer)}`;
  return String(value);
}

// Rewrites the few nodes that the example has in another form.
function adapt(node) {
  const type = "BinaryExpression";
  switch (node.type) {
    case "LogicalExpression":
      return { ...node, type };
    case "SequenceExpression":
      return node.expressions.reduce(
        (left, right) => ({ type, start: left.start, end: right.end, left, operator: ",", right }));
    case "Literal":
      return { ...node, value: literal(node) };
    case "Property":
      return node.kind == "init" ? node : { ...node, value: [...node.value.params, node.value.body] };
    default:
      return node;
  }
}

function write(value, offsets) {
  if (Array.isArray(value)) return `[${value.map((item) => " " + write(item, offsets)).join("")} ]`;
  if (!value?.type) return String(value);
  const node = adapt(value);
  const fields = FIELDS[node.type].split(" ").filter(Boolean);
  const inside = fields.map((field) => " " + write(node[field], offsets)).join("");
  return `(${node.type} @${offsets[node.start]}..${offsets[node.end]}${inside} )`;
}

function attempt(source, onToken) {
  try {
    return acorn.parse(source, { ecmaVersion: 5, preserveParens: true, onToken });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { error: error.message };
  }
}

function parse(source) {
  const { body, error } = attempt(source);
  return body ? { tree: write(body, byteOffsets(source)) } : { error };
}

function outline(source) {
  const offsets = byteOffsets(source);
  const span = ({ start, end }) => [offsets[start], offsets[end]];
  const tokens = [];
  const functions = [];
  const visit = (node) => {
    if (String(node.type).startsWith("Function")) functions.push(span(node));
    for (const child of Object.values(node)) if (child instanceof Object) visit(child);
  };
  visit(attempt(source, tokens));
  // The last token is the end of the input.
  return { tokens: tokens.slice(0, -1).map(span), functions };
}

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  console.log(JSON.stringify("parse" in request ? parse(request.parse) : outline(request.outline)));
});
