/** A shallow copy that also holds what an instance's class computes with getters. */
export const copyOf = (data: object | null | undefined): Record<string, unknown> => {
  const copy: Record<string, unknown> = { ...data };
  for (
    let type = data && Object.getPrototypeOf(data);
    type && Object.getPrototypeOf(type);
    type = Object.getPrototypeOf(type)
  ) {
    for (const name of Object.getOwnPropertyNames(type)) if (!(name in copy)) copy[name] = (data as typeof copy)[name];
  }
  return copy;
};
