import type * as ES from "@oxc-project/types";
import { unwrap } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import { NUMBER, keyOf, leavesOf } from "../types/type.js";
import type { Call } from "./calls.js";
import { cases, match, widen } from "./cases.js";
import {
  EMPTY_LIST,
  asList,
  elementOf,
  entriesOf,
  itemAt,
  joinLists,
  listOf,
  loop,
  mapList,
  ownedList,
  sliceOf,
} from "./lists.js";
import { lookUp, member } from "./members.js";
import { checkWritable, equality, numeric } from "./operators.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { UNDEFINED, bind, boolean, number, ownedString, toValue, truthiness } from "./values.js";

/** `list` is cheap to mention twice. */
type Method = (list: Expression, call: Call) => Expression;
type Test = (item: Expression, index: Expression, scope: Surroundings) => string;

const ROUNDS_TO_SETTLE = 4;

const isEmpty = (list: Expression): boolean => elementOf(list).kind === "never";

function callbackTest(list: Expression, call: Call): Test {
  const callback = call.callback(0);
  return (item, index, scope) => truthiness(callback([item, index, list], scope), scope);
}

/** Code that gives the `Option<usize>` of the first item that passes, or of the last. */
function search(list: Expression, scope: Surroundings, test: Test, isLast = false): string {
  if (isEmpty(list)) return "None::<usize>";
  const found = scope.temporaries.variable("found");
  const print = (passes: Expression, _: string, index: string): string =>
    `if ${passes.code} { ${found} = Some(${index});${isLast ? "" : " break;"} }`;
  return `({ let mut ${found} = None; ${loop(list, scope, (...item) => boolean(test(...item)), print).code} ${found} })`;
}

function searchFor(
  list: Expression,
  call: Call,
  method: string,
  use: (found: string) => Expression,
  isLast = false,
): Expression {
  call.atMost(1);
  return bind(call.value(0), call.scope, (wanted) =>
    use(search(list, call.scope, (item, _, scope) => equality(item, wanted, call.node, scope, method), isLast)),
  );
}

function itemFound(list: Expression, reference: string, scope: Surroundings): Expression {
  return lookUp(reference, elementOf(list), list.type.kind === "list" && list.type.isStored, scope);
}

const position = (found: string): Expression => number(`prism::data::position(${found})`);

const find =
  (isLast: boolean): Method =>
  (list, call) => {
    const found = search(list, call.scope, callbackTest(list, call), isLast);
    return itemFound(list, `${found}.map(|index| &${list.code}[index])`, call.scope);
  };

const filter: Method = (list, call) => {
  if (isEmpty(list)) return list;
  const test = callbackTest(list, call);
  const items = call.scope.temporaries.variable("items");
  const print = (passes: Expression, reference: string): string =>
    `if ${passes.code} { ${items}.push(${itemAt(list, reference).code}); }`;
  const { code } = loop(list, call.scope, (...item) => boolean(test(...item)), print);
  return ownedList(`{ let mut ${items} = Vec::new(); ${code} ${items} }`, elementOf(list), call.scope);
};

const reduce: Method = (list, call) => {
  const { scope, node } = call;
  if (node.arguments.length < 2) refuse(scope, node, problems.noRustMeaning("reduce() without an initial value"));
  const [callback, initial] = [call.callback(0), call.value(1)];
  if (isEmpty(list) || initial.type.kind === "never") return initial;
  const total = scope.temporaries.variable("total");
  let type = initial.type as Expression["type"];
  // The total's type grows until it holds whatever the callback gives for it.
  for (let round = 0; round < ROUNDS_TO_SETTLE; round++) {
    let joined = type;
    const { code } = loop(
      list,
      scope,
      (item, index, inner) => {
        const result = callback([{ code: total, type }, item, index, list], inner);
        joined = scope.crate.views.join([type, result.type]);
        return { code: widen(result, joined, inner), type: joined };
      },
      (next) => `${total} = ${next.code};`,
    );
    if (keyOf(joined) === keyOf(type))
      return { code: `({ let mut ${total} = ${widen(initial, type, scope)}; ${code} ${total} })`, type };
    type = joined;
  }
  return refuse(scope, node, problems.noRustMeaning("A reduce() whose total keeps changing its type"));
};

/** A copy of the list, after `change` has been called on the `Vec`. */
function changed(list: Expression, scope: Surroundings, change: string): Expression {
  if (isEmpty(list)) return list;
  const items = scope.temporaries.variable("items");
  const copy = `${list.code}.iter().map(|item| ${itemAt(list, "item").code}).collect::<Vec<_>>()`;
  return ownedList(`{ let mut ${items} = ${copy}; ${items}.${change}; ${items} }`, elementOf(list), scope);
}

const toSorted: Method = (list, call) => {
  if (isEmpty(list)) return list;
  const type = elementOf(list);
  if (leavesOf(type).some(({ kind }) => kind === "undefined"))
    refuse(call.scope, call.node, problems.noRustMeaning("Sorting undefined"));
  const scope = { ...call.scope, temporaries: call.scope.temporaries.nested() };
  const [left, right] = ["left", "right"].map((hint) => ({ code: scope.temporaries.variable(hint), type }));
  const asText = (value: Expression): string =>
    `Value::from(prism::string::concat(&[${toValue(value, scope)}]).as_str())`;
  if (!call.node.arguments.length) checkWritable(type, call.node, scope);
  const order = call.node.arguments.length
    ? `${numeric(call.callback(0)([left, right], scope), call.node, scope)}.partial_cmp(&0.0)`
    : `${asText(left)}.compare(${asText(right)})`;
  const body = [
    ...scope.temporaries.declare(order),
    `let order = ${order};`,
    "order.unwrap_or(::std::cmp::Ordering::Equal)",
  ];
  return changed(list, call.scope, `sort_by(|&${left.code}, &${right.code}| { ${body.join(" ")} })`);
};

/** Sorting in place is the same as sorting a copy, where the array was only just made. */
const onCopy =
  (method: Method): Method =>
  (list, call) => {
    const owner = unwrap((unwrap(call.node.callee) as ES.MemberExpression).object);
    const maker = owner.type === "CallExpression" && owner.callee.type === "MemberExpression" && owner.callee.property;
    const isNew =
      maker &&
      maker.type === "Identifier" &&
      /^(slice|filter|map|concat|split|keys|values|entries|from|sort|reverse|to[A-Z]\w+)$/.test(maker.name);
    if (!isNew && owner.type !== "ArrayExpression") refuse(call.scope, call.node, problems.changesData());
    return method(list, call);
  };

const toReversed: Method = (list, { scope }) => changed(list, scope, "reverse()");

/** An array's items, or any other value alone. */
function spread(value: Expression, at: ES.Node, scope: Surroundings): Expression {
  return asList(
    cases(value, scope, (found) =>
      found.type.kind === "list" || found.type.kind === "tuple" ? found : listOf([found], scope),
    ),
    at,
    scope,
  );
}

function flatten(list: Expression, { node, scope }: Call): Expression {
  const lists = mapList(list, scope, (item, _, inner) => spread(item, node, inner));
  const inner = { code: "items", type: elementOf(lists) };
  if (isEmpty(inner)) return EMPTY_LIST;
  return ownedList(
    `${lists.code}.iter().flat_map(|items| items.iter()).map(|item| ${itemAt(inner, "item").code}).collect::<Vec<_>>()`,
    elementOf(inner),
    scope,
  );
}

export const LIST_METHODS: Record<string, Method> = {
  at: (list, call) => itemFound(list, `prism::data::at(${list.code}, ${call.number(0)})`, call.scope),
  concat(list, call) {
    return joinLists([list, ...call.values().map((value) => spread(value, call.node, call.scope))], call.scope);
  },
  entries: (list, call) => entriesOf(list, call.node, call.scope),
  every(list, call) {
    const test = callbackTest(list, call);
    return boolean(`${search(list, call.scope, (...item) => `!${test(...item)}`)}.is_none()`);
  },
  filter,
  find: find(false),
  findIndex: (list, call) => position(search(list, call.scope, callbackTest(list, call))),
  findLast: find(true),
  findLastIndex: (list, call) => position(search(list, call.scope, callbackTest(list, call), true)),
  flat(list, call) {
    call.atMost(0);
    return flatten(list, call);
  },
  flatMap: (list, call) => flatten(LIST_METHODS.map(list, call), call),
  includes: (list, call) => searchFor(list, call, "is_same", (found) => boolean(`${found}.is_some()`)),
  indexOf: (list, call) => searchFor(list, call, "equals", position),
  join(list, call) {
    checkWritable(list.type, call.node, call.scope);
    return ownedString(`prism::string::join(${toValue(list, call.scope)}, ${call.string(0, ",")})`, call.scope);
  },
  keys: (list, { scope }) =>
    isEmpty(list) ? EMPTY_LIST : ownedList(`prism::data::range(${list.code}.len() as f64)`, NUMBER, scope),
  lastIndexOf: (list, call) => searchFor(list, call, "equals", position, true),
  map(list, call) {
    const callback = call.callback(0);
    return mapList(list, call.scope, (item, index, scope) => callback([item, index, list], scope));
  },
  reduce,
  reverse: onCopy(toReversed),
  slice: (list, call) => sliceOf(list, call.number(0, 0), call.number(1, Infinity)),
  some: (list, call) => boolean(`${search(list, call.scope, callbackTest(list, call))}.is_some()`),
  sort: onCopy(toSorted),
  toReversed,
  toSorted,
  values: (list) => list,
};

export const SET_METHODS: Record<string, Method> = {
  entries: (_, call) => entriesOf(call.owner, call.node, call.scope),
  has: LIST_METHODS.includes,
  keys: LIST_METHODS.values,
  values: LIST_METHODS.values,
};

const column =
  (key: "0" | "1"): Method =>
  (list, { node, scope }) =>
    mapList(list, scope, (entry, _, inner) => member(entry, key, node, inner));

function entryWithKey(list: Expression, call: Call, use: (found: string) => Expression): Expression {
  return bind(call.value(0), call.scope, (key) =>
    use(
      search(list, call.scope, (entry, _, scope) =>
        equality(member(entry, "0", call.node, scope), key, call.node, scope, "is_same"),
      ),
    ),
  );
}

export const MAP_METHODS: Record<string, Method> = {
  entries: LIST_METHODS.values,
  get: (list, call) =>
    entryWithKey(list, call, (found) => {
      const index = call.scope.temporaries.variable("index");
      const value = member(itemAt(list, `(&${list.code}[${index}])`), "1", call.node, call.scope);
      return match(
        found,
        [
          [`Some(${index})`, value],
          ["None", UNDEFINED],
        ],
        call.scope,
      );
    }),
  has: (list, call) => entryWithKey(list, call, (found) => boolean(`${found}.is_some()`)),
  keys: column("0"),
  values: column("1"),
};
