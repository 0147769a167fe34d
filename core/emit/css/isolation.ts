import type { Scoped } from "./light-selectors.js";
import { lightScoping, type Scoping } from "./scoping.js";
import type { Selector } from "./selector.js";
import { escape } from "./tokens.js";

/**
 * `<style isolated>`. Only `@scope` has a boundary for each instance. `p:not(a-a b-b *)` also excludes the `p` of an
 * `a-a` that is nested in the `b-b`, so it serves only for what `@scope` cannot do: rules that also reach beyond the
 * boundary, and older browsers. It never matches more than `@scope` does, so a rule can be written both ways.
 */
export class Isolation {
  readonly atScope: string;
  /** For rules inside `atScope`. The `:where()` keeps specificity as it is without `isolated`. */
  readonly inside: Scoping;
  readonly outside: Scoping;
  private readonly host: string;

  constructor(
    tag: string,
    nestedTags: string[],
    private readonly hasAtScope: boolean,
  ) {
    const host = (this.host = escape(tag));
    const nested = [...new Set(nestedTags)].sort().map(escape);
    const limit = (selector: Selector): string => {
      // A lone compound means the same in a nested instance of this very component.
      const stops = nested.filter((each) => each !== host || selector.length > 1);
      return stops.length > 0 ? `:where(:not(${stops.map((each) => `${host} ${each} *`).join()}))` : "";
    };
    this.atScope = `@scope (${host}) to (${nested.map((each) => `:scope ${each}>*`).join()})`;
    this.inside = lightScoping({ host: `${host}:where(:scope)` });
    this.outside = lightScoping({ host, limit });
  }

  /** Which copies a top-level rule needs. `visit` takes the given scoping through all of its selectors. */
  copiesFor(visit: (scoping: Scoping) => void): { inside: boolean; outside: boolean } {
    const reaches = new Set<Scoped["reach"]>();
    visit(lightScoping({ host: this.host }, reaches));
    return { inside: reaches.has("inside"), outside: reaches.has("beyond") || !this.hasAtScope };
  }
}
