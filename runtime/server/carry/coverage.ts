import { JointNeed } from "./joint-need.js";
import type { IsExact, Marks, Shown, When } from "./shown.js";

const NO_MARKS: Marks = [];

const isRendered = (when: When, marks: Marks): boolean => when === undefined || !!marks[when];

const isAnyRendered = (whens: When[], marks: Marks): boolean => {
  for (const when of whens) if (isRendered(when, marks)) return true;
  return false;
};

/** A `Shown` with every part present. It is asked about for each value of each row, which is quick only in one shape. */
export class Site {
  readonly values: { isExact: IsExact; when: When }[];
  readonly lists: { row: Site; mark?: number; when: When }[];
  readonly children: NonNullable<Shown["children"]>;
  readonly fields: Map<string, Site>;
  /** Reading the markup makes an object here where any of these was rendered. */
  readonly makesObject: When[];
  /** For a value that is only shown, in markup that is always rendered. Its coverage is the same in every render. */
  readonly fixed: Coverage | undefined;

  constructor({ values = [], lists = [], children = [], fields = {} }: Shown) {
    this.values = values.map(({ isExact, when }) => ({ isExact, when }));
    this.lists = lists.map(({ row, mark, when }) => ({ row: new Site(row), mark, when }));
    this.children = children.map(({ needs, isObject, when }) => ({ needs, isObject, when, joint: undefined }));
    this.fields = new Map(Object.entries(fields).map(([key, below]) => [key, new Site(below)]));
    const below = [...this.fields.values()].flatMap((field) => [
      ...[...field.values, ...field.lists, ...field.children].map(({ when }) => when),
      ...field.makesObject,
    ]);
    this.makesObject = [...new Set([...children.filter(({ isObject }) => isObject).map(({ when }) => when), ...below])];
    const isFixed =
      !lists.length && !children.length && !this.fields.size && values.every(({ when }) => when === undefined);
    this.fixed = isFixed ? new Coverage().add(this, NO_MARKS) : undefined;
  }
}

/** A position in the markup of one render, and the others that show the same value. */
interface Place {
  site: Site;
  marks: Marks;
  next: Place | undefined;
}

/** Where the browser can get one value without being sent it. */
export class Coverage {
  place: Place | undefined = undefined;
  /** The markup is read as a primitive here. */
  showsValue = false;
  buildsArray = false;
  buildsObject = false;
  /** A child gets the value in an object of its own, so that what the child adds there is not the owner's. */
  isGivenAsField = false;
  /** The component's own markup could show some of the value, whether or not that was rendered. */
  hasOwnSources = false;

  constructor(
    /** What the children that were given this value, or an object above it, recover. */
    public children?: JointNeed,
    /** Two children each know only their own part, so what depends on the whole is left to their owner. */
    public childCount = 0,
  ) {}

  add(site: Site, marks: Marks): this {
    this.place = { site, marks, next: this.place };
    this.hasOwnSources ||= site.values.length > 0 || site.lists.length > 0 || site.fields.size > 0;
    this.buildsObject ||= isAnyRendered(site.makesObject, marks);
    for (const { when } of site.values) this.showsValue ||= isRendered(when, marks);
    for (const { when } of site.lists) this.buildsArray ||= isRendered(when, marks);
    for (const child of site.children) {
      if (!isRendered(child.when, marks)) continue;
      this.isGivenAsField ||= !child.isObject;
      if (child.joint === undefined) child.joint = JointNeed.of(child.needs()) ?? null;
      if (!child.joint) continue;
      this.children = JointNeed.union(this.children, child.joint);
      this.childCount++;
    }
    return this;
  }

  field(key: string): Coverage {
    if (!this.children && !this.place?.next) {
      const site = this.place?.site.fields.get(key);
      return site ? (site.fixed ?? new Coverage(undefined, this.childCount).add(site, this.place!.marks)) : UNCOVERED;
    }
    const below = new Coverage(this.children?.field(key), this.childCount);
    for (let place = this.place; place; place = place.next) {
      const site = place.site.fields.get(key);
      if (site) below.add(site, place.marks);
    }
    return below;
  }

  item(index: number): Coverage {
    const below = new Coverage(this.children?.item(index), this.childCount);
    for (let place = this.place; place; place = place.next) {
      const { site, marks } = place;
      for (const { row, mark, when } of site.lists)
        if (isRendered(when, marks)) below.add(row, mark === undefined ? NO_MARKS : (marks[mark] as Marks[])[index]);
    }
    return below;
  }

  /** Whether the browser would take something other than this primitive from the markup. */
  misreads(value: unknown): boolean {
    if (this.buildsObject || this.buildsArray) return true;
    for (let place = this.place; place; place = place.next)
      for (const { isExact, when } of place.site.values)
        if (isRendered(when, place.marks) && !isExact(value)) return true;
    return false;
  }
}

export const UNCOVERED = new Coverage();
