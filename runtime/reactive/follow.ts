import { current, effect, within, type Scope } from "./effects.js";

/** Gives the effects that `bind` adds a follower, which runs once they have and again after each update of any. */
export const follow = (bind: () => void, update: () => void): Scope => {
  const followed: Scope = { _owner: current, _children: [] };
  current!._children!.push(followed);
  within(followed, bind);
  followed._follower = effect(update);
  return followed._follower;
};
