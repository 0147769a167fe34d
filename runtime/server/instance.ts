import type { Data, RenderContext } from "./component.js";

/** Where an instance keeps the context of its render, for `@ClientGlobals`. */
export const CONTEXT = Symbol();

/** What a component's class extends on the server, where only its getters and methods run. */
export class Component<Fields extends object = Data> {
  declare data: Fields;
  declare [CONTEXT]?: RenderContext;
}

export const instanceOf = <Instance extends Component<object>>(
  Class: new () => Instance,
  data: Instance["data"],
  context?: RenderContext,
): Instance => {
  const instance = new Class();
  instance.data = data;
  instance[CONTEXT] = context;
  return instance;
};
